-- Dims an idle panel. It lies over the program's own brightness, and never replaces it.
local core = require("frontpanel.core")

local FULL, USUAL = 100, 25

---@param display frontpanel.Display
---@param is_dim boolean
---@param dim_to? integer
return function(display, is_dim, dim_to)
  local level = core.dim(display, is_dim and (dim_to or USUAL) or FULL)
  -- A lamp that is only on or off has no quarter.
  if is_dim and not dim_to and level == FULL then
    core.dim(display, 0)
  end
end
