# Turns the text pictures of this folder into tile data.
#
# usage: awk -v source=art.c -v header=art.h -f tiles.awk SHEET.txt...
#
#   sheet NAME HEIGHT FIRST   begins the array NAME_tiles; cells are HEIGHT high and numbered from FIRST
#   inks ABCD                 the characters for colours 0 to 3
#   picture NAME              begins a picture, whose first tile is TILE_NAME
#   more                      goes on with the same picture
#   ; text                    a comment
#
# Any other line is a row of pixels, in which spaces are ignored.

function fail(why) {
    print FILENAME ":" FNR ": " why > "/dev/stderr"
    exit 1
}

function emit_row(pixels,    x, colour, low, high) {
    for (x = 1; x <= 8; x++) {
        colour = index(inks, substr(pixels, x, 1)) - 1
        if (colour < 0) fail("a pixel is none of " inks)
        low = low * 2 + colour % 2
        high = high * 2 + int(colour / 2)
    }
    printf "%d,%d,", low, high > source
}

function emit_cells(    x, y) {
    for (x = 1; x <= length(row[0]); x += 8) {
        for (y = 0; y < height; y++) emit_row(substr(row[y], x, 8))
        print "" > source
        tile += height / 8
    }
    rows = 0
}

function end_sheet() {
    if (sheet == "") return
    print "};" > source
    print "extern const unsigned char " sheet "_tiles[" (tile - first) * 16 "];" > header
    print "#define FIRST_" toupper(sheet) "_TILE " first > header
}

BEGIN { rows = 0 }
/^;/ || NF == 0 { next }
/^(sheet|picture|more)/ && rows { fail("the picture above is not a whole number of cells high") }
$1 == "sheet" {
    end_sheet()
    sheet = $2; height = $3; tile = first = $4
    print "const unsigned char " sheet "_tiles[] = {" > source
    next
}
$1 == "inks" { inks = $2; next }
$1 == "picture" { print "#define TILE_" $2 " " tile > header; next }
$1 == "more" { next }
{
    gsub(/ /, "")
    if (length($0) % 8 || (rows && length($0) != length(row[0]))) fail("the row has the wrong width")
    row[rows++] = $0
    if (rows == height) emit_cells()
}
END { end_sheet() }
