# Prints Intel HEX records that end each ROM bank with its own number. The linker cannot: it
# garbles addresses past 64 KiB.
#
# usage: awk -v header='-yo BANKS' -f bank_marks.awk

function record(type, address, first, second,    sum) {
    sum = 2 + int(address / 256) + address % 256 + type + first + second
    printf ":02%04X%02X%02X%02X%02X\n", address, type, first, second, (256 - sum % 256) % 256
}

BEGIN {
    DATA = 0; UPPER_ADDRESS = 4; BANK_SIZE = 16384
    banks = match(header, /-yo [0-9]+/) ? substr(header, RSTART + 4, RLENGTH - 4) : 2
    # Downwards, to leave the upper address at 0 for the program's records.
    for (bank = banks - 1; bank >= 0; bank--) {
        record(UPPER_ADDRESS, 0, 0, int(bank / 4))
        record(DATA, (bank % 4 + 1) * BANK_SIZE - 2, bank % 256, int(bank / 256))
    }
}
