/* Everything that a key or a controller's button can be bound to. */
#pragma once

#include <SDL.h>
#include <stdbool.h>

typedef enum Action {
    /* In the order of hc_button's bits. */
    ACTION_A,
    ACTION_B,
    ACTION_SELECT,
    ACTION_START,
    ACTION_RIGHT,
    ACTION_LEFT,
    ACTION_UP,
    ACTION_DOWN,

    ACTION_TURBO_A,
    ACTION_TURBO_B,
    ACTION_FAST_FORWARD,
    ACTION_REWIND,

    /* Those above last while they are held; these happen once for a press. */
    ACTION_MENU,
    ACTION_PAUSE,
    ACTION_FRAME_ADVANCE,
    ACTION_SLOW_MOTION,
    ACTION_SAVE_STATE,
    ACTION_LOAD_STATE,
    ACTION_NEXT_SLOT,
    ACTION_PREVIOUS_SLOT,
    ACTION_UNDO_LOAD,
    ACTION_RESTART,
    ACTION_SCREENSHOT,
    ACTION_RECORD_SOUND,
    ACTION_RECORD_INPUT,
    ACTION_MUTE,
    ACTION_FULLSCREEN,
    ACTION_DEBUGGER,

    /* These last while they are held too, and are again in the order of hc_button's bits. */
    ACTION_SECOND_A,
    ACTION_SECOND_B,
    ACTION_SECOND_SELECT,
    ACTION_SECOND_START,
    ACTION_SECOND_RIGHT,
    ACTION_SECOND_LEFT,
    ACTION_SECOND_UP,
    ACTION_SECOND_DOWN,
    ACTION_COUNT,
} Action;

/* After the actions come eight bits each for players 3 and 4, who have no keys. */
typedef uint64_t ActionSet;
#define ACTION_BIT(action) ((ActionSet)1 << (action))

/* A controller's inputs are SDL's buttons, then the two triggers. */
enum { PAD_NONE = -1, PAD_LEFT_TRIGGER = SDL_CONTROLLER_BUTTON_MAX, PAD_RIGHT_TRIGGER, PAD_INPUT_COUNT };

typedef struct ActionInfo {
    const char *name; /* in the settings file */
    const char *label;
    SDL_Keycode key;
    int pad_input;
} ActionInfo;

extern const ActionInfo action_infos[ACTION_COUNT];

/* SDLK_UNKNOWN and PAD_NONE leave an action unbound. */
typedef struct Bindings {
    SDL_Keycode keys[ACTION_COUNT];
    int pad_inputs[ACTION_COUNT];
} Bindings;

Bindings default_bindings(void);
/* Each takes the key or input away from any other action, and returns that one, or ACTION_COUNT. */
Action bind_key(Bindings *bindings, Action action, SDL_Keycode key);
Action bind_pad_input(Bindings *bindings, Action action, int input);

/* ACTION_COUNT for none. Esc and the Guide button open the menu unless they are bound to something else. */
Action action_of_key(const Bindings *bindings, SDL_Keycode key);
Action action_of_pad_input(const Bindings *bindings, int input);

/* For the settings file, as in SDL's controller mappings; "" for PAD_NONE. */
const char *pad_input_name(int input);
/* For the screen; "" for none. A key's lasts until the next call. */
const char *pad_input_label(int input);
const char *key_label(SDL_Keycode key);
/* Of the button or the key that is bound to an action; "" for none. */
const char *binding_label(const Bindings *bindings, Action action, bool is_for_pad);
