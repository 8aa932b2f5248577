function fill(part,    c, o, words, action) {
    for (c = 1; c <= commands; c++) {
        words = part == "COMMANDS" ? words " " name[c] : ""
        for (o = 1; o <= options[c]; o++) {
            if (part == "OPTIONS") {
                words = joined(words, option[c, o])
            } else if (part == "VALUES" && value[c, o] != "") {
                action = takes_file(c, o) ? "-f" : takes_folder(c, o) ? "-d" : "-W '" choices(c, o) "'"
                print "    '" name[c] " " option[c, o] "') source=(" action ") ;;"
            }
        }
        if (part == "OPTIONS") {
            print "    '" name[c] " -') source=(-W '" words "') ;;"
        }
    }
    if (part == "COMMANDS") {
        print "    local commands='" words " '"
    }
}
