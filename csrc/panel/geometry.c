#include "panel/geometry.h"

#include "panel/instructions.h"

enum { LINE = FP_DDRAM / 2 };

static bool folded(const struct fp_geometry *geometry)
{
    return geometry->rows > 2 && geometry->controllers == 1 && !geometry->four_lines;
}

bool fp_geometry_fits(const struct fp_geometry *geometry)
{
    if (geometry->cols < 1 || geometry->rows < 1 || geometry->rows > 4)
        return false;
    if (geometry->controllers != 1 && (geometry->controllers != 2 || geometry->rows < 3))
        return false;
    if (geometry->split)
        return geometry->rows == 1 && geometry->cols % 2 == 0 && geometry->cols <= LINE;
    if (folded(geometry))
        return geometry->row3 >= geometry->cols && geometry->row3 + geometry->cols <= LINE;
    return geometry->cols <= fp_geometry_line_length(geometry);
}

int fp_geometry_line_length(const struct fp_geometry *geometry)
{
    if (geometry->four_lines)
        return LINE / 2;
    return geometry->rows == 1 && !geometry->split ? FP_DDRAM : LINE;
}

int fp_geometry_span(const struct fp_geometry *geometry)
{
    if (geometry->rows > 2)
        return geometry->cols;
    return fp_geometry_line_length(geometry) + (geometry->split ? geometry->cols / 2 : 0);
}

int fp_geometry_cell(const struct fp_geometry *geometry, struct fp_place place, int shift)
{
    int line = place.row;
    int along = place.col;
    if (geometry->split && place.col >= geometry->cols / 2) {
        line = 1;
        along -= geometry->cols / 2;
    } else if (folded(geometry) && place.row >= 2) {
        line -= 2;
        along += geometry->row3;
    }
    int length = fp_geometry_line_length(geometry);
    return line * length + fp_wrap(along - shift, length);
}

struct fp_place fp_geometry_place(const struct fp_geometry *geometry, int cell)
{
    int length = fp_geometry_line_length(geometry);
    struct fp_place place = {cell / length, cell % length};
    if (geometry->split)
        return (struct fp_place){0, place.col + place.row * geometry->cols / 2};
    if (folded(geometry) && place.col >= geometry->row3 && place.row + 2 < geometry->rows)
        return (struct fp_place){place.row + 2, place.col - geometry->row3};
    if (place.row >= geometry->rows)
        return (struct fp_place){geometry->rows - 1, geometry->cols};
    return place;
}
