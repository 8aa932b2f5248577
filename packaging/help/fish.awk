function fill(part,    c, o, names, when, takes) {
    for (c = 2; c <= commands; c++) {
        names = names " " name[c]
        print "complete -c halfcarry -n __fish_use_subcommand -a " name[c] " -d '" brief(purpose[c]) "'"
    }
    for (c = 1; c <= commands; c++) {
        when = c == 1 ? "not __fish_seen_subcommand_from" names : "__fish_seen_subcommand_from " name[c]
        for (o = 1; o <= options[c]; o++) {
            takes = takes_folder(c, o) ? "(__fish_complete_directories)" : choices(c, o)
            takes = value[c, o] == "" ? "" : takes_file(c, o) ? " -r" : " -x -a '" takes "'"
            print "complete -c halfcarry -n '" when "' -l " substr(option[c, o], 3) takes " -d '" brief(help[c, o]) "'"
        }
    }
}
