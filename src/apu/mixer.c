#include "apu/mixer.h"

/* A DAC that is on swings either side of zero, and one that is off rests there. That offset is why switching
 * a DAC, panning it or changing NR50 clicks, and how games play samples through NR50. */
static int contribution(const MixerInput *input, unsigned side)
{
    return (input->level - LEVEL_MAX / 2) * input->gains[side];
}

/* A DAC's slope is negative: digital 0 is its highest voltage. */
static int gain(const Mixer *mixer, unsigned channel, unsigned side)
{
    unsigned shift = side == 0 ? 4 : 0;
    bool panned_here = mixer->panning >> (shift + channel) & 1;
    return panned_here ? -2 * ((mixer->volume >> shift & 7) + 1) : 0;
}

void mixer_set_all(Mixer *mixer, Clock time, const int levels[CHANNEL_COUNT], unsigned dacs_on,
                   unsigned inverted)
{
    /* With every DAC off the amplifier is cut off, and the filter's capacitor keeps its charge. */
    if (dacs_on == 0) {
        return;
    }
    int changes[2] = {0, 0};
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++) {
        const MixerInput before = mixer->inputs[channel];
        MixerInput *input = &mixer->inputs[channel];
        int sign = !((dacs_on & ~mixer->muted) >> channel & 1) ? 0 : inverted >> channel & 1 ? -1 : 1;
        input->level = levels[channel];
        for (unsigned side = 0; side < 2; side++) {
            input->gains[side] = sign * gain(mixer, channel, side);
            changes[side] += contribution(input, side) - contribution(&before, side);
        }
    }
    if (changes[0] != 0 || changes[1] != 0) {
        synth_add_step(&mixer->synth, time, (int16_t)changes[0], (int16_t)changes[1]);
    }
}
