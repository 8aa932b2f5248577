; Fills the copy of OAM; see sprite.h.
        .module sprite

shadow_oam == 0xC000
OAM_SIZE   = 160
FLIP_BIT   = 5
X_TO_OAM   = 32 - 8

        .area   _DATA
bytes_used:
        .ds     1
top:
        .ds     1
tile_step:
        .ds     1

        .area   _CODE

; void sprite_show(const Sprite *sprite (DE))
_sprite_show::
        ld      h, d
        ld      l, e
        ld      a, (hl+)
        ld      (top), a
        ld      a, (hl+)
        ld      b, (hl)                 ; B: columns left
        inc     hl
        .rept   4                       ; half of a column's width
        sub     b
        .endm
        sub     #X_TO_OAM
        ld      c, a                    ; C: X
        ld      a, (hl+)
        ld      d, a                    ; D: tile
        ld      e, (hl)                 ; E: attributes

        ld      a, #2
        bit     FLIP_BIT, e
        jr      z, 1$
        ld      a, d                    ; a mirrored sprite starts with its last column
        add     b
        add     b
        sub     #2
        ld      d, a
        ld      a, #-2
1$:     ld      (tile_step), a

        ld      a, (bytes_used)
        ld      l, a
        ld      h, #>shadow_oam
2$:     ld      a, l
        cp      #OAM_SIZE
        jr      z, 3$
        ld      a, (top)
        ld      (hl+), a
        ld      a, c
        ld      (hl+), a
        add     #8
        ld      c, a
        ld      a, d
        ld      (hl+), a
        ld      a, (tile_step)
        add     d
        ld      d, a
        ld      a, e
        ld      (hl+), a
        dec     b
        jr      nz, 2$
3$:     ld      a, l
        ld      (bytes_used), a
        ret

; void sprites_finish(void): moves the objects that this frame leaves unused off the screen.
_sprites_finish::
        ld      hl, #bytes_used
        ld      a, (hl)
        ld      (hl), #0
        ld      h, #>shadow_oam
1$:     cp      #OAM_SIZE
        ret     z
        ld      l, a
        ld      (hl), #0
        add     #4
        jr      1$
