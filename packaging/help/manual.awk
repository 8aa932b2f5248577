function roff(text) {
    gsub(/\\/, "\\\\e", text)
    gsub(/-/, "\\\\-", text)
    return "\\&" text
}

function print_options(c,    o) {
    for (o = 1; o <= options[c]; o++) {
        if (c == 1 || option[c, o] !~ /^--(help|version)$/) {
            print ".TP\n\\fB" roff(option[c, o]) "\\fR" (value[c, o] == "" ? "" : " \\fI" roff(value[c, o]) "\\fR")
            print roff(help[c, o])
        }
    }
}

function fill(part,    c) {
    if (part == "TITLE") {
        print ".TH HALFCARRY 1 \"\" \"Halfcarry " version "\" \"User Commands\""
    } else if (part == "OPTIONS") {
        print_options(1)
    }
    for (c = 1; c <= commands; c++) {
        if (part == "SYNOPSIS") {
            print "\\fBhalfcarry\\fR" roff(substr(usage[c], length("halfcarry") + 1)) "\n.br"
        } else if (part == "COMMANDS" && c > 1) {
            print ".SS " roff(usage[c]) "\n" roff(summary[c])
            print_options(c)
            if (epilogue[c] != "") {
                print ".PP\n" roff(epilogue[c])
            }
        }
    }
}
