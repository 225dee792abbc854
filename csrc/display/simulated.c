#include "display/simulated.h"

bool fp_simulated_build(const struct fp_screen_config *config, struct fp_sim_build *build)
{
    const struct fp_geometry *geometry = &config->panel.geometry;
    build->rom = (unsigned)(config->rom - fp_roms);
    build->cols = geometry->cols;
    build->rows = geometry->rows;
    build->row3 = geometry->row3;
    build->split = geometry->split;
    build->four_lines = geometry->four_lines;
    build->missing_slots = config->missing_slots;
    build->wiring = config->panel.wiring;
    return fp_sim_choose_module(config->panel.model->name, build);
}
