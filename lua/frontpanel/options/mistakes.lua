-- Explains options that do not go together. Sound options seldom need it, so it is loaded late.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")

local mistakes = {}

---@param plan frontpanel.Description
function mistakes.refuse_size(plan)
  local size = ("%dx%d"):format(plan.cols, plan.rows)
  if plan.rows > 4 and plan.cols <= 4 then
    errors.misuse("size is columns x rows: write %dx%d, not %s", plan.rows, plan.cols, size)
  elseif plan.bus == "native-i2c" then
    errors.misuse("a %s has no size %s; the largest are 40x2 and 20x4", plan.model, size)
  elseif plan.controllers == 2 and plan.rows < 3 then
    errors.misuse("e2 is for a second controller, which a %s lacks; set size or drop e2", size)
  elseif core.fits(tables.merge(plan, { controllers = 2 })) then
    local cause = plan.cols > 20 and "has two controllers; wire and name e2"
      or "has no room at that row3_address; drop it"
    errors.misuse("a %s display %s", size, cause)
  end
  errors.misuse("no display has size %s; the largest are 80x1, 40x2, 20x4 and 40x4", size)
end

---@param plan frontpanel.Description
function mistakes.check_tall_font(plan)
  if plan.look == "vfd" or plan.bus == "native-i2c" then
    errors.misuse("a %s has no 5x10 font; drop font", plan.model)
  elseif plan.split then
    errors.misuse("font=5x10 needs one line, and size=16x1 has two halves; try size=16x1-linear")
  elseif plan.rows > 1 then
    errors.misuse("font=5x10 needs a module of one row, not %d; set size, or drop font", plan.rows)
  end
end

---@param bus string
---@param model frontpanel.Model one that lacks it
function mistakes.refuse_bus(bus, model)
  if core.i2c_model(model.name) then
    errors.misuse("a %s speaks I2C itself; give it i2c=1, and no pins or backpack", model.name)
  end
  local suited = {}
  for _, other in ipairs(core.models) do
    for _, offered in ipairs(other.buses) do
      suited[#suited + 1] = offered == bus and other.name or nil
    end
  end
  local list = table.concat(suited, ", ")
  errors.misuse("model %s has no %s bus; set model to one of %s", model.name, bus, list)
end

---@param bus string
---@param missing string[]
---@param given frontpanel.Options
function mistakes.refuse_missing(bus, missing, given)
  local list = table.concat(missing, ", ")
  if list == "clk" and given.sda then
    errors.misuse("sda needs clk for a shift register; for an I2C display write i2c=1 instead")
  end
  local hint = list == "d4, d5, d6, d7" and " (a 4-bit bus uses the upper four)" or ""
  errors.misuse("the %s bus also needs %s%s; add them to the options", bus, list, hint)
end

---@param first string
---@param second string
---@param pin string
function mistakes.refuse_shared(first, second, pin)
  errors.misuse("%s and %s are both pin %s; give each its own", first, second, messages.quote(pin))
end

---@param bus string
---@param line? string what it would need
function mistakes.refuse_reading(bus, line)
  if not line then
    errors.misuse("the %s bus cannot be read; drop read=true", bus)
  end
  errors.misuse("read=true needs %s; wire and name it, or drop read=true", line)
end

---@param lamp string
function mistakes.refuse_lamp_pin(lamp)
  errors.misuse("a backpack switches its own lamp; drop %s, or name an LED or a PWM channel", lamp)
end

---@param key any
---@param name string the key, as options are spelt
---@param known table<string, any> all options
function mistakes.refuse_option(key, name, known)
  local advice = require("frontpanel.options.other_names").advice_for_key(name)
  if advice then
    errors.misuse("unknown option '%s'; %s", name, advice)
  end
  errors.misuse("%s", messages.unknown("option", key, tables.sorted_keys(known)))
end

return mistakes
