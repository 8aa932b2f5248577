; From the boot ROM to main(): the vectors, the stack and cleared RAM.
        .module boot
        .globl  _main, vblank_interrupt, raster_interrupt, install_oam_dma

WORK_RAM     = 0xC000
WORK_RAM_END = 0xE000
A_ON_COLOR   = 0x11

        .area   _HEADER (ABS)
        .org    0x40
        jp      vblank_interrupt
        .org    0x48
        jp      raster_interrupt
        .org    0x100
        nop
        jp      start

; The linker places areas in the order in which it meets them: these in ROM,
        .area   _CODE
        .area   _HOME
        .area   _INITIALIZER
        .area   _GSINIT
        .area   _GSFINAL
; and these in RAM. Nothing copies _INITIALIZER, so every variable starts at zero.
        .area   _DATA
_is_color::
        .ds     1
        .area   _INITIALIZED

        .area   _CODE
start::
        di
        ld      b, a
        ld      hl, #WORK_RAM
1$:     xor     a
        ld      (hl+), a
        ld      a, h
        cp      #>WORK_RAM_END
        jr      nz, 1$
        ld      sp, hl

        ld      a, b
        cp      #A_ON_COLOR
        jr      nz, 2$
        ld      a, #1
        ld      (_is_color), a
2$:     call    install_oam_dma
        jp      _main
