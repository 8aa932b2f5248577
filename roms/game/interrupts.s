; The two interrupts, and the routines that must keep time with the LCD.
        .module interrupts
        .globl  _bands, shadow_oam

STAT = 0xFF41
SCX  = 0xFF43
LYC  = 0xFF45
DMA  = 0xFF46
BGP  = 0xFF47

STAT_BUSY = 0x02                        ; set in modes 2 and 3
oam_dma   = 0xFF80

        .area   _DATA
frame_is_ready:
        .ds     1
next_band:
        .ds     2
_late_frames::                          ; VBlanks that found the game still at work
        .ds     1

        .area   _CODE

vblank_interrupt::
        push    af
        push    hl
        ld      hl, #frame_is_ready
        bit     0, (hl)
        jr      z, 1$
        ld      (hl), #0
        call    oam_dma
        jr      start_bands
1$:     ld      hl, #_late_frames
        inc     (hl)
start_bands:
        ld      hl, #_bands
        jr      apply_band

; LYC names the last line of a band, so the next one starts in that line's HBlank.
raster_interrupt::
        push    af
        push    hl
        ld      hl, #next_band
        ld      a, (hl+)
        ld      h, (hl)
        ld      l, a
1$:     ldh     a, (STAT)
        and     #STAT_BUSY
        jr      nz, 1$
apply_band:                             ; HL points to a Band (raster.h)
        ld      a, (hl+)
        ldh     (SCX), a
        ld      a, (hl+)
        ldh     (BGP), a
        ld      a, (hl+)
        ldh     (LYC), a
        ld      a, l
        ld      (next_band), a
        ld      a, h
        ld      (next_band + 1), a
        pop     hl
        pop     af
        reti

; void wait_for_vblank(void)
_wait_for_vblank::
        ld      hl, #frame_is_ready
        ld      (hl), #1
1$:     halt
        bit     0, (hl)
        jr      nz, 1$
        ret

; void write_unlocked(volatile uint8_t *address (DE), uint8_t value (A))
; Mode 0 or 1 at the test leaves at least the 20 cycles of mode 2, unless an interrupt takes them.
_write_unlocked::
        ld      hl, #STAT
1$:     ei
        nop
        di
        bit     1, (hl)
        jr      nz, 1$
        ld      (de), a
        reti

install_oam_dma::
        ld      hl, #oam_dma_image
        ld      c, #<oam_dma
        ld      b, #oam_dma_image_end - oam_dma_image
1$:     ld      a, (hl+)
        ldh     (c), a
        inc     c
        dec     b
        jr      nz, 1$
        ret

; Runs from high RAM, the only memory that the CPU can rely on during the transfer.
oam_dma_image:
        ld      a, #>shadow_oam
        ldh     (DMA), a
        ld      a, #40
1$:     dec     a
        jr      nz, 1$
        ret
oam_dma_image_end:
