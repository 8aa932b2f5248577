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
    int before[2] = {mixer->held[0], mixer->held[1]};
    int after[2] = {0, 0};
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++) {
        const MixerInput old = mixer->inputs[channel];
        MixerInput *input = &mixer->inputs[channel];
        int sign = inverted >> channel & 1 ? -1 : 1;
        bool heard = (dacs_on & ~mixer->muted) >> channel & 1;
        input->level = levels[channel];
        for (unsigned side = 0; side < 2; side++) {
            input->gains[side] = heard ? sign * gain(mixer, channel, side) : 0;
            before[side] += contribution(&old, side);
            after[side] += contribution(input, side);
        }
    }
    /* With every DAC off the amplifier is cut off, and the filter's capacitor keeps its charge. */
    for (unsigned side = 0; side < 2; side++) {
        mixer->held[side] = dacs_on == 0 ? before[side] : 0;
    }
    if (dacs_on != 0 && (after[0] != before[0] || after[1] != before[1])) {
        synth_add_step(&mixer->synth, time, (int16_t)(after[0] - before[0]), (int16_t)(after[1] - before[1]));
    }
}
