function print_options(c,    o, label, action) {
    for (o = 1; o <= options[c]; o++) {
        label = value[c, o]
        gsub(/:/, "\\\\:", label)
        action = takes_file(c, o) ? "_files" : takes_folder(c, o) ? "_files -/" : "(" choices(c, o) ")"
        printf "        '%s%s%s[%s]%s' \\\n", help[c, o] ~ /repeated/ ? "*" : "", option[c, o],
            label == "" ? "" : "=", brief(help[c, o]), label == "" ? "" : ":" label ":" action
    }
}

function fill(part,    c) {
    if (part == "OPTIONS") {
        print_options(1)
    }
    for (c = 2; c <= commands; c++) {
        if (part == "NAMES") {
            print "    '" name[c] ":" brief(purpose[c]) "'"
        } else if (part == "COMMANDS") {
            print "(" name[c] ")\n    _arguments -S \\"
            print_options(c)
            print "        '*:file:_files'\n    ;;"
        }
    }
}
