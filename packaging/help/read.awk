# Reads the version and the pages of --help, then prints the template, calling fill(PART) for each line @PART@.
#
# For the commands c from 1 to `commands`, of which the first is the program itself with the name "":
#   name[c], usage[c], purpose[c], summary[c], epilogue[c], options[c]
# For a command's options o from 1 to options[c]:
#   option[c, o], value[c, o], help[c, o]

function joined(text, more) {
    sub(/^ +/, "", more)
    return text == "" ? more : text " " more
}

# The words that a value may be. They stand in the help as "a, b or c", after a colon if there is one.
function choices(c, o,    list) {
    list = value[c, o] in listed ? listed[value[c, o]] : ""
    sub(/;.*/, "", list)
    sub(/.*: /, "", list)
    gsub(/,| or/, "", list)
    return list
}

function takes_folder(c, o) {
    return value[c, o] == "FOLDER"
}

function takes_file(c, o) {
    return value[c, o] ~ /^(FILE|ROM|PATH)$/
}

# The first clause, fit to stand in single quotes and in brackets.
function brief(text) {
    sub(/;.*/, "", text)
    gsub(/'/, "\342\200\231", text)
    gsub(/[][\\]/, "", text)
    return text
}

NR == 1 { version = $2; next }

/^Usage: / {
    c = ++commands
    name[c] = c == 1 ? "" : $3
    part = "usage"
    sub(/^Usage: /, "")
}

part == "usage" && /halfcarry/ {
    sub(/^ +/, "")
    split($0, columns, /   */)
    if (usage[c] == "") {
        usage[c] = columns[1]
    }
    if (c == 1) {
        purposes[$2] = columns[2]
    } else {
        purpose[c] = purposes[name[c]]
    }
    next
}

/^$/ { part = part == "usage" ? "summary" : part == "options" ? "epilogue" : part; next }
/^Options:$/ { part = "options"; next }
part == "summary" { summary[c] = joined(summary[c], $0) }
part == "epilogue" { epilogue[c] = joined(epilogue[c], $0) }

# A value's name follows after one space, and the help after more or on the next line.
part == "options" && /^  --/ {
    o = ++options[c]
    option[c, o] = $1
    $0 = substr($0, length($1) + 3)
    value[c, o] = /^ [^ ]/ ? $1 : ""
    $0 = substr($0, length(value[c, o]) + 2)
}

part == "options" {
    help[c, o] = joined(help[c, o], $0)
    if (value[c, o] ~ /^(MODEL|MAPPER)$/ && help[c, o] ~ /, [^ ]* or /) {
        listed[value[c, o]] = help[c, o]
    }
}

END {
    while ((getline line <template) > 0) {
        if (line ~ /^@[A-Z]+@$/) {
            fill(substr(line, 2, length(line) - 2))
        } else {
            print line
        }
    }
}
