complete -c assent -n "__fish_seen_subcommand_from code set rename unenroll" -f -a "(assent account-names 2>/dev/null </dev/null)"
