#include "apu/shortcuts.h"

#include "apu/channels.h"

void shortcuts_run(Apu *apu, unsigned ticks)
{
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++) {
        Pulse *pulse = &apu->pulses[channel % 2];
        bool on = channel == CHANNEL_NOISE  ? apu->noise.on
                  : channel == CHANNEL_WAVE ? apu->wave.on
                                            : pulse->on;
        for (unsigned tick = 0; on && tick < ticks;) {
            unsigned countdown = channel == CHANNEL_NOISE  ? apu->noise.countdown
                                 : channel == CHANNEL_WAVE ? apu->wave.countdown
                                                           : pulse->countdown;
            unsigned idle = (countdown < ticks - tick ? countdown : ticks - tick) - 1;
            if (channel == CHANNEL_NOISE) {
                apu->noise.countdown = (uint8_t)(countdown - idle);
            } else {
                *(channel == CHANNEL_WAVE ? &apu->wave.countdown : &pulse->countdown) =
                    (uint16_t)(countdown - idle);
            }
            tick += idle + 1;
            channel_tick(apu, channel, tick);
        }
    }
}
