#include "desktop/settings/actions.h"

#include "base/compiler.h"

const ActionInfo action_infos[ACTION_COUNT] = {
    [ACTION_A] = {"a", "A", SDLK_x, SDL_CONTROLLER_BUTTON_A},
    [ACTION_B] = {"b", "B", SDLK_z, SDL_CONTROLLER_BUTTON_B},
    [ACTION_SELECT] = {"select", "Select", SDLK_RSHIFT, SDL_CONTROLLER_BUTTON_BACK},
    [ACTION_START] = {"start", "Start", SDLK_RETURN, SDL_CONTROLLER_BUTTON_START},
    [ACTION_RIGHT] = {"right", "Right", SDLK_RIGHT, SDL_CONTROLLER_BUTTON_DPAD_RIGHT},
    [ACTION_LEFT] = {"left", "Left", SDLK_LEFT, SDL_CONTROLLER_BUTTON_DPAD_LEFT},
    [ACTION_UP] = {"up", "Up", SDLK_UP, SDL_CONTROLLER_BUTTON_DPAD_UP},
    [ACTION_DOWN] = {"down", "Down", SDLK_DOWN, SDL_CONTROLLER_BUTTON_DPAD_DOWN},
    [ACTION_TURBO_A] = {"turbo_a", "Turbo A", SDLK_s, SDL_CONTROLLER_BUTTON_X},
    [ACTION_TURBO_B] = {"turbo_b", "Turbo B", SDLK_a, SDL_CONTROLLER_BUTTON_Y},
    [ACTION_FAST_FORWARD] = {"fast_forward", "Fast-forward", SDLK_TAB, PAD_RIGHT_TRIGGER},
    [ACTION_REWIND] = {"rewind", "Rewind", SDLK_BACKSPACE, PAD_LEFT_TRIGGER},
    [ACTION_MENU] = {"menu", "Menu", SDLK_ESCAPE, SDL_CONTROLLER_BUTTON_LEFTSHOULDER},
    [ACTION_PAUSE] = {"pause", "Pause", SDLK_F5, PAD_NONE},
    [ACTION_FRAME_ADVANCE] = {"frame_advance", "Frame advance", SDLK_F6, PAD_NONE},
    [ACTION_SLOW_MOTION] = {"slow_motion", "Slow motion", SDLK_F7, PAD_NONE},
    [ACTION_SAVE_STATE] = {"save_state", "Save state", SDLK_F2, PAD_NONE},
    [ACTION_LOAD_STATE] = {"load_state", "Load state", SDLK_F4, PAD_NONE},
    [ACTION_NEXT_SLOT] = {"next_slot", "Next slot", SDLK_F3, PAD_NONE},
    [ACTION_PREVIOUS_SLOT] = {"previous_slot", "Previous slot", SDLK_UNKNOWN, PAD_NONE},
    [ACTION_UNDO_LOAD] = {"undo_load", "Undo load", SDLK_F8, PAD_NONE},
    [ACTION_RESTART] = {"restart", "Restart", SDLK_UNKNOWN, PAD_NONE},
    [ACTION_SCREENSHOT] = {"screenshot", "Screenshot", SDLK_F12, PAD_NONE},
    [ACTION_RECORD_SOUND] = {"record_sound", "Record sound", SDLK_UNKNOWN, PAD_NONE},
    [ACTION_RECORD_INPUT] = {"record_input", "Record input", SDLK_UNKNOWN, PAD_NONE},
    [ACTION_MUTE] = {"mute", "Mute", SDLK_m, PAD_NONE},
    [ACTION_FULLSCREEN] = {"fullscreen", "Full screen", SDLK_UNKNOWN, PAD_NONE},
    [ACTION_DEBUGGER] = {"debugger", "Debugger", SDLK_F1, PAD_NONE},
    [ACTION_SECOND_A] = {"player2_a", "Player 2 A", SDLK_o, PAD_NONE},
    [ACTION_SECOND_B] = {"player2_b", "Player 2 B", SDLK_u, PAD_NONE},
    [ACTION_SECOND_SELECT] = {"player2_select", "Player 2 Select", SDLK_y, PAD_NONE},
    [ACTION_SECOND_START] = {"player2_start", "Player 2 Start", SDLK_p, PAD_NONE},
    [ACTION_SECOND_RIGHT] = {"player2_right", "Player 2 Right, or tilt", SDLK_l, PAD_NONE},
    [ACTION_SECOND_LEFT] = {"player2_left", "Player 2 Left, or tilt", SDLK_j, PAD_NONE},
    [ACTION_SECOND_UP] = {"player2_up", "Player 2 Up, or tilt", SDLK_i, PAD_NONE},
    [ACTION_SECOND_DOWN] = {"player2_down", "Player 2 Down, or tilt", SDLK_k, PAD_NONE},
};

Bindings default_bindings(void)
{
    Bindings bindings;
    for (int action = 0; action < ACTION_COUNT; action++) {
        bindings.keys[action] = action_infos[action].key;
        bindings.pad_inputs[action] = action_infos[action].pad_input;
    }
    return bindings;
}

static Action find(const int bound[ACTION_COUNT], int input, int none)
{
    Action action = 0;
    while (action < ACTION_COUNT && (input == none || bound[action] != input)) {
        action++;
    }
    return action;
}

static Action bind(int bound[ACTION_COUNT], Action action, int input, int none)
{
    bound[action] = none;
    Action robbed = find(bound, input, none);
    if (robbed != ACTION_COUNT) {
        bound[robbed] = none;
    }
    bound[action] = input;
    return robbed;
}

Action bind_key(Bindings *bindings, Action action, SDL_Keycode key)
{
    return bind(bindings->keys, action, key, SDLK_UNKNOWN);
}

Action bind_pad_input(Bindings *bindings, Action action, int input)
{
    return bind(bindings->pad_inputs, action, input, PAD_NONE);
}

Action action_of_key(const Bindings *bindings, SDL_Keycode key)
{
    Action action = find(bindings->keys, key, SDLK_UNKNOWN);
    return action == ACTION_COUNT && key == SDLK_ESCAPE ? ACTION_MENU : action;
}

Action action_of_pad_input(const Bindings *bindings, int input)
{
    Action action = find(bindings->pad_inputs, input, PAD_NONE);
    return action == ACTION_COUNT && input == SDL_CONTROLLER_BUTTON_GUIDE ? ACTION_MENU : action;
}

const char *pad_input_name(int input)
{
    if (input >= PAD_LEFT_TRIGGER) {
        return input == PAD_LEFT_TRIGGER ? "lefttrigger" : "righttrigger";
    }
    const char *name = SDL_GameControllerGetStringForButton((SDL_GameControllerButton)input);
    return name ? name : "";
}

const char *pad_input_label(int input)
{
    /* In the order of SDL_GameControllerButton. */
    static const char *const labels[] = {"A",
                                         "B",
                                         "X",
                                         "Y",
                                         "Back",
                                         "Guide",
                                         "Start",
                                         "Left stick",
                                         "Right stick",
                                         "Left shoulder",
                                         "Right shoulder",
                                         "D-pad up",
                                         "D-pad down",
                                         "D-pad left",
                                         "D-pad right"};
    if (input >= PAD_LEFT_TRIGGER) {
        return input == PAD_LEFT_TRIGGER ? "Left trigger" : "Right trigger";
    }
    return input >= 0 && input < (int)COUNT_OF(labels) ? labels[input] : pad_input_name(input);
}

const char *key_label(SDL_Keycode key)
{
    return key == SDLK_RETURN ? "Enter" : key == SDLK_ESCAPE ? "Esc" : SDL_GetKeyName(key);
}

const char *binding_label(const Bindings *bindings, Action action, bool is_for_pad)
{
    return is_for_pad ? pad_input_label(bindings->pad_inputs[action]) : key_label(bindings->keys[action]);
}
