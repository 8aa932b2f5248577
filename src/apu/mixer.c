#include "apu/mixer.h"

/* A DAC that is on swings either side of zero, and one that is off rests there. That offset is why switching
 * a DAC, panning it or changing NR50 clicks, and how games play samples through NR50. */
static Stereo contribution(const MixerInput *input)
{
    return (input->level - LEVEL_MAX / 2) * input->gain;
}

/* For the side whose bits of NR50 and NR51 begin at `shift`. A DAC's slope is negative: digital 0 is its
 * highest voltage. */
static int gain(const Mixer *mixer, unsigned channel, unsigned shift)
{
    bool panned_here = mixer->panning >> (shift + channel) & 1;
    return panned_here ? -2 * ((mixer->volume >> shift & 7) + 1) : 0;
}

void mixer_set_all(Mixer *mixer, Clock time, const int levels[CHANNEL_COUNT], unsigned dacs_on,
                   unsigned inverted)
{
    Stereo before = mixer->held;
    Stereo after = 0;
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++) {
        MixerInput *input = &mixer->inputs[channel];
        int sign = inverted >> channel & 1 ? -1 : 1;
        bool heard = (dacs_on & ~mixer->muted) >> channel & 1;
        before += contribution(input);
        input->level = levels[channel];
        input->gain = heard ? sign * stereo(gain(mixer, channel, 4), gain(mixer, channel, 0)) : 0;
        after += contribution(input);
    }
    /* With every DAC off the amplifier is cut off, and the filter's capacitor keeps its charge. */
    mixer->held = dacs_on == 0 ? before : 0;
    if (dacs_on != 0 && after != before) {
        synth_add_step(&mixer->synth, synth_position(&mixer->synth, time), after - before);
    }
}
