#include "ppu/shortcuts/paint.h"

#include "ppu/palettes.h"

static const uint32_t *palette_of(const TileRow *row, const uint32_t *colors)
{
    return colors + (size_t)(row->attributes & ATTRIBUTE_COLOR_PALETTE) * COLORS_PER_PALETTE;
}

static unsigned color_at(TileRow row, unsigned bit)
{
    return (row.high >> bit & 1U) << 1 | (row.low >> bit & 1U);
}

static void paint_tiles(uint32_t *pixels, const TileRow *rows, size_t count, const uint32_t *colors)
{
    for (size_t tile = 0; tile < count; tile++) {
        TileRow row = rows[tile];
        const uint32_t *palette = palette_of(&row, colors);
        for (unsigned i = 0; i < TILE_WIDTH; i++) {
            *pixels++ = palette[color_at(row, TILE_WIDTH - 1 - i)];
        }
    }
}

static void paint_object(uint32_t *pixels, TileRow row, unsigned shown, const uint32_t *palette)
{
    for (unsigned i = 0; i < TILE_WIDTH; i++) {
        unsigned bit = TILE_WIDTH - 1 - i;
        if (shown >> bit & 1) {
            pixels[i] = palette[color_at(row, bit)];
        }
    }
}

Painter painter_portable(void)
{
    return (Painter){paint_tiles, paint_object};
}

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>
#include <string.h>

#define AVX2 __attribute__((target("avx2")))

/* Lane i gets the colour of pixel i, by shifting its two bits out of the row as it lies in memory. */
static AVX2 inline __m256i look_up_avx2(const TileRow *row, const uint32_t *palette)
{
    int bits;
    memcpy(&bits, row, sizeof bits);
    __m256i planes = _mm256_srlv_epi32(_mm256_set1_epi32(bits), _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0));
    __m256i low_and_high = _mm256_and_si256(planes, _mm256_set1_epi32(0x0101));
    __m256i color = _mm256_maddubs_epi16(low_and_high, _mm256_set1_epi32(0x0201));
    __m256 colors = _mm256_broadcast_ps((const __m128 *)(const void *)palette);
    return _mm256_castps_si256(_mm256_permutevar_ps(colors, color));
}

static AVX2 void paint_tiles_avx2(uint32_t *pixels, const TileRow *rows, size_t count, const uint32_t *colors)
{
    for (size_t tile = 0; tile < count; tile++) {
        __m256i painted = look_up_avx2(&rows[tile], palette_of(&rows[tile], colors));
        _mm256_storeu_si256((__m256i *)(void *)(pixels + tile * TILE_WIDTH), painted);
    }
}

static AVX2 void paint_object_avx2(uint32_t *pixels, TileRow row, unsigned shown, const uint32_t *palette)
{
    __m256i to_sign_bit = _mm256_setr_epi32(24, 25, 26, 27, 28, 29, 30, 31);
    __m256 mask = _mm256_castsi256_ps(_mm256_sllv_epi32(_mm256_set1_epi32((int)shown), to_sign_bit));
    __m256 under = _mm256_castsi256_ps(_mm256_loadu_si256((const __m256i *)(void *)pixels));
    __m256 mixed = _mm256_blendv_ps(under, _mm256_castsi256_ps(look_up_avx2(&row, palette)), mask);
    _mm256_storeu_si256((__m256i *)(void *)pixels, _mm256_castps_si256(mixed));
}

Painter painter_for_host(void)
{
    return __builtin_cpu_supports("avx2") ? (Painter){paint_tiles_avx2, paint_object_avx2}
                                          : painter_portable();
}
#else
Painter painter_for_host(void)
{
    return painter_portable();
}
#endif
