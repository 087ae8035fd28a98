# Completion for tmsim. Commands, options, chips and rules come from the program itself.

# The first word of each line that tmsim ARGS prints with this prefix.
_tmsim_words() {
    local prefix=$1 program=${COMP_WORDS[0]/#\~/$HOME}
    shift
    "$program" "$@" 2>/dev/null | sed -n "s/^$prefix\([-a-z][-a-z0-9.]*\)[ ,].*/\1/p"
}

_tmsim() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} choices=
    # bash parts --chip=tm2665 into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        choices="$(_tmsim_words '  ' --help | grep -vx tmsim) --help --version"
    elif [[ $word == -* ]]; then
        choices="$(_tmsim_words '  ' "$command" --help | grep -e '^-') --help"
    elif [[ $before == --chip || $command == chips ]]; then
        choices=$(_tmsim_words '' chips)
    elif [[ $before == --allow || $command == explain ]]; then
        choices=$(_tmsim_words '' explain)
    fi
    # With no choices, the shell offers files.
    COMPREPLY=($(compgen -W "$choices" -- "$word"))
}

complete -o default -F _tmsim tmsim
