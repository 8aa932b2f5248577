#include "cli/run/attachments.h"

#include "cli/run/outputs.h"
#include "host/scene.h"
#include "host/text_files.h"

/* ---- Before ---- */

static bool attach_scene(const RunRequest *request, hc_machine *machine, Error *error)
{
    Scene scene;
    if (!scene_load(request->camera_path, &scene, error)) {
        return false;
    }
    if (hc_get_cartridge(machine)->mapper != HC_MAPPER_CAMERA) {
        warn_about(request->rom_path, "has no camera, so --camera does nothing");
    }
    hc_set_camera_scene(machine, scene.brightness);
    return true;
}

static bool load_other_battery(Attachments *attachments, const RunRequest *request, Error *error)
{
    if (!battery_is_fitted(attachments->other)) {
        warn_about(request->link.rom_path, "has no battery, so --link-save does nothing");
    }
    return battery_file_load(&attachments->other_battery, request->link.save_path, attachments->other,
                             request->unix_time, error);
}

static bool attach_other(Attachments *attachments, const RunRequest *request, hc_machine *machine,
                         Error *error)
{
    const LinkRequest *link = &request->link;
    const MachineSetup setup = {.model = link->model == HC_MODEL_AUTO ? request->setup.model : link->model,
                                .lockstep = request->setup.lockstep};
    attachments->other = machine_from_file(link->rom_path, &setup, error);
    if (!attachments->other) {
        return false;
    }
    hc_set_drawing(attachments->other, link->screenshot_path != NULL);
    hc_link(machine, attachments->other);
    return (!link->input_path || input_script_load(link->input_path, &attachments->other_input, error)) &&
           (!link->save_path || load_other_battery(attachments, request, error));
}

bool attachments_load(Attachments *attachments, const RunRequest *request, hc_machine *machine, Error *error)
{
    hc_set_printer(machine, request->printer_path != NULL);
    return (!request->camera_path || attach_scene(request, machine, error)) &&
           (!request->link.rom_path || attach_other(attachments, request, machine, error));
}

/* ---- Running ---- */

bool attachments_need_tending(const RunRequest *request)
{
    return request->printer_path || request->link.input_path;
}

const Until *attachments_run(Attachments *attachments, Headless *run, uint64_t frames)
{
    const Until *met = NULL;
    for (uint64_t frame; !met && (frame = headless_frames(run)) < frames;) {
        input_script_play(&attachments->other_input, &attachments->next_change, frame, attachments->other);
        met = headless_run(run, frame + 1);
        hc_print print;
        if (hc_take_print(run->machine, &print)) {
            paper_add(&attachments->paper, &print);
        }
    }
    return met;
}

/* ---- After ---- */

static bool write_other_battery(Attachments *attachments, const RunRequest *request, Error *error)
{
    BatteryFile *battery = &attachments->other_battery;
    return !request->link.save_path ||
           battery_file_write(battery, attachments->other,
                              battery_time_after(battery, hc_now(attachments->other)), error);
}

static bool write_paper(const Paper *paper, const char *path, Error *error)
{
    if (paper_height(paper) == 0) {
        warn_about(path, "is not written, since nothing was printed");
        return true;
    }
    if (paper->has_run_out) {
        warn_about(path, "lacks what was printed past %d lines", MAX_IMAGE_SIDE);
    }
    return paper_write(paper, path, error);
}

bool attachments_write_files(Attachments *attachments, const RunRequest *request)
{
    Error error;
    const char *paper_path = request->printer_path;
    bool all_written = output_noted(write_other_battery(attachments, request, &error), &error);
    all_written &=
        output_noted(output_screenshot(request->link.screenshot_path, attachments->other, &error), &error);
    all_written &= output_noted(!paper_path || write_paper(&attachments->paper, paper_path, &error), &error);
    return all_written;
}

void attachments_free(Attachments *attachments)
{
    hc_destroy(attachments->other);
    input_script_free(&attachments->other_input);
    battery_file_free(&attachments->other_battery);
    paper_free(&attachments->paper);
}
