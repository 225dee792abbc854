/*
 * Queues the bytes that bring one controller's DDRAM and CGRAM to what is wanted, in an order
 * that never shows a wrong shape: a slot is loaded only when no other character stands on it,
 * and a cell is pointed at a slot only when that is loaded.
 */
#include "screen/plan.h"

#include "screen/tall_font.h"

_Static_assert((int)FP_POOL_CELLS == (int)FP_DDRAM, "a pool serves one controller");

struct plan {
    struct fp_panel *panel;
    unsigned controller;
    const struct fp_mirror *mirror;
    struct fp_pool *pool;
    unsigned unloaded; /* a bit a slot */
};

fp_shape fp_screen_slot_shape(const struct fp_mirror *mirror, int slot)
{
    fp_shape shape = 0;
    for (int row = 0; row < FP_SHAPE_ROWS; row++)
        shape = fp_shape_add_row(shape, mirror->cgram[slot * FP_SHAPE_ROWS + row]);
    return shape;
}

static void mark_visible(const struct fp_screen *screen, const struct plan *plan)
{
    const struct fp_geometry *geometry = fp_screen_geometry(screen);
    for (int row = 0; row < geometry->rows; row++) {
        for (int col = 0; col < geometry->cols; col++) {
            int cell =
                fp_geometry_cell(geometry, (struct fp_place){row, col}, screen->wanted.shift);
            if ((unsigned)cell / FP_DDRAM == plan->controller)
                plan->pool->cells[cell % FP_DDRAM].visible = true;
        }
    }
}

static void assign_codes(const struct fp_screen *screen, struct plan *plan)
{
    struct fp_pool *pool = plan->pool;
    for (unsigned i = 0; i < FP_DDRAM; i++)
        pool->cells[i] = (struct fp_pool_cell){
            .wanted = screen->wanted.cells[plan->controller * FP_DDRAM + i],
            .shown = (uint8_t)plan->mirror->ddram[i],
        };
    mark_visible(screen, plan);
    for (int slot = 0; slot < FP_SLOTS; slot++)
        pool->slots[slot].held = fp_screen_slot_shape(plan->mirror, slot);
    if (screen->panel.tall_font)
        fp_screen_assign_tall(screen, pool);
    else
        fp_pool_assign(pool, &screen->charset, &screen->wanted.palette);
    for (int slot = 0; slot < FP_SLOTS; slot++)
        plan->unloaded |= (unsigned)pool->slots[slot].needed << slot;
}

static void store(struct plan *plan, bool cgram, unsigned index, uint8_t byte)
{
    const struct fp_mirror *mirror = plan->mirror;
    const uint16_t *memory = cgram ? mirror->cgram : mirror->ddram;
    if (memory[index] == byte)
        return;
    fp_panel_entry(plan->panel, plan->controller, FP_ENTRY_FORWARD);
    /* Writing over a gap of one costs a byte as an address does, but leaves RS alone. */
    if (mirror->in_cgram == cgram && mirror->address + 1U == index &&
        memory[index - 1] < FP_DOUBTED)
        fp_panel_data(plan->panel, plan->controller, (uint8_t)memory[index - 1]);
    fp_panel_seek(plan->panel, plan->controller, cgram, index);
    fp_panel_data(plan->panel, plan->controller, byte);
}

static bool awaits_slot(const struct plan *plan, unsigned code)
{
    return fp_slot_of(code) >= 0 && (plan->unloaded >> fp_slot_of(code) & 1);
}

/* Whether loading its present slot would give a cell a shape that it does not want. */
static bool in_the_way(const struct plan *plan, unsigned index, int slot)
{
    const struct fp_pool_slot *slots = plan->pool->slots;
    return fp_slot_of((uint8_t)plan->mirror->ddram[index]) == slot &&
           fp_slot_of(plan->pool->cells[index].code) != slot &&
           slots[slot].held != slots[slot].shape;
}

static bool clear_to_load(const struct plan *plan, int slot)
{
    for (unsigned i = 0; i < FP_DDRAM; i++)
        if (in_the_way(plan, i, slot))
            return false;
    return true;
}

static void load_slots(struct plan *plan)
{
    for (unsigned slot = 0; slot < FP_SLOTS; slot++) {
        if (!awaits_slot(plan, slot) || !clear_to_load(plan, (int)slot))
            continue;
        for (unsigned row = 0; row < FP_SHAPE_ROWS; row++)
            store(plan, true, slot * FP_SHAPE_ROWS + row,
                  fp_shape_row(plan->pool->slots[slot].shape, row));
        plan->unloaded &= ~(1U << slot);
    }
}

static void write_ready_cells(struct plan *plan)
{
    for (unsigned i = 0; i < FP_DDRAM; i++) {
        const struct fp_pool_cell *cell = &plan->pool->cells[i];
        if (cell->wanted != FP_CELL_KEPT && !awaits_slot(plan, cell->code))
            store(plan, false, i, cell->code);
    }
}

/* Cells that wait for each other's slots show stand-ins meanwhile. */
static bool step_aside(struct plan *plan, bool even_unchanged)
{
    bool moved = false;
    for (unsigned i = 0; i < FP_DDRAM; i++) {
        const struct fp_pool_cell *cell = &plan->pool->cells[i];
        int from = fp_slot_of((uint8_t)plan->mirror->ddram[i]);
        if (from < 0 || !awaits_slot(plan, (unsigned)from) || !in_the_way(plan, i, from))
            continue;
        int to = fp_slot_of(cell->code);
        bool unchanged = to >= 0 && plan->pool->slots[from].held == plan->pool->slots[to].shape;
        if (even_unchanged || !unchanged) {
            store(plan, false, i, cell->stand_in);
            moved = true;
        }
    }
    return moved;
}

void fp_screen_plan_cells(struct fp_screen *screen, unsigned controller)
{
    struct plan plan = {&screen->panel, controller, &screen->panel.mirrors[controller],
                        &screen->pools[controller], 0};
    assign_codes(screen, &plan);
    load_slots(&plan);
    write_ready_cells(&plan);
    while (plan.unloaded) {
        unsigned before = plan.unloaded;
        load_slots(&plan);
        /* Only pinned glyphs that swap slots leave no other way than the second. */
        if (plan.unloaded == before && !step_aside(&plan, false))
            step_aside(&plan, true);
        write_ready_cells(&plan);
    }
}
