_assent_accounts() {
    local -a names=("${(@f)$(assent account-names 2>/dev/null </dev/null)}")
    compadd -a names
}
