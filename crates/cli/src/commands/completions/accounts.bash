_assent() {
    local line=${COMP_LINE-${COMP_WORDS[*]}} name typed cut quoted
    line=${line:0:${COMP_POINT-${#line}}}
    local pattern='^[^ ]+ +(code( +--copy)?|set|rename|unenroll) +([^- ](\\.|[^ \\])*)?$'
    if [[ ! $line =~ $pattern ]]; then
        _assent_words "$@"
        return
    fi
    typed=${BASH_REMATCH[3]//\\/}
    # Bash replaces only what follows a colon.
    cut=
    [[ $typed != *:* || $COMP_WORDBREAKS != *:* ]] || cut=${typed%:*}:
    COMPREPLY=()
    while IFS= read -r name; do
        [[ $name == "$typed"* ]] || continue
        printf -v quoted %q "${name#"$cut"}"
        COMPREPLY+=("$quoted")
    done < <("${COMP_WORDS[0]}" account-names 2>/dev/null </dev/null)
}
