# Turns the linker's `DEF _score 0xC1F0` into the `00:C1F0 score` of a .sym file.

# The starts and lengths of areas and the library's inner labels are only noise.
$1 != "DEF" || $2 ~ /^([sl]__|\.)/ { next }
{
    name = $2
    sub(/^_/, "", name)
    sub(/_[0-9]+_[0-9]+$/, "", name) # the scope of a function's static variable
    address = "0000" substr($3, 3)
    address = substr(address, length(address) - 3)
    print (address ~ /^[4-7]/ ? "01:" : "00:") address, name
}
