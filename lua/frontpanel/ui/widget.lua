-- What the built-in widgets share: checked fields and live values.
local options = require("frontpanel.options")
local problem = require("frontpanel.problem")

local widget = {}

---@class frontpanel.Widget
---@field row? integer negative counts from the bottom
---@field col? integer negative counts from the right
---@field width? integer
---@field height? integer
---@field hidden? boolean|fun(): boolean
---@field interval? number seconds between looks at its live values
---@field draw fun(self, canvas: frontpanel.Canvas, now: number): number?
---@field key? fun(self, name: string, app: frontpanel.App): boolean?
---@field turn? fun(self, steps: integer, app: frontpanel.App): boolean?
---@field leave? fun(self, app: frontpanel.App)

---@alias frontpanel.Check { [1]: string, [2]: fun(value: any): any } what is expected, and its test

-- Above any wall-clock second, and far below where seconds stop adding up.
local LARGEST = 1e15

---@param value any
---@return boolean
function widget.is_widget(value)
  return type(value) == "table" and type(value.draw) == "function"
end

---@param value any
---@return boolean
local function is_number(value)
  return type(value) == "number" and value > -LARGEST and value < LARGEST
end

---@param expected string
---@param ... string
---@return frontpanel.Check
local function of_type(expected, ...)
  local types = table.concat({ ... }, " ")
  return {
    expected,
    function(value)
      return types:find(type(value), 1, true)
    end,
  }
end

---@param expected string
---@param test fun(value: number): boolean
---@return frontpanel.Check
local function number_that(expected, test)
  return {
    expected,
    function(value)
      return is_number(value) and test(value)
    end,
  }
end

---@type table<string, frontpanel.Check>
local is = {
  anything = { "", tostring },
  text = of_type("text, or a function that gives it", "string", "number", "function"),
  string = of_type("a string", "string"),
  amount = of_type("a number, or a function that gives one", "number", "function"),
  flag = of_type("true, false, or a function that gives one", "boolean", "function"),
  boolean = of_type("true or false", "boolean"),
  callback = of_type("a function", "function"),
  table = of_type("a table", "table"),
  list = of_type("a list, or a function that gives one", "table", "function"),
  widget = { "a widget", widget.is_widget },
  number = { "a finite number", is_number },
  positive = number_that("a number above 0", function(value)
    return value > 0
  end),
  seconds = number_that("a number of seconds, 0 or more", function(value)
    return value >= 0
  end),
  count = number_that("a whole number from 1 up", function(value)
    return value >= 1 and value % 1 == 0
  end),
  place = number_that("a whole number other than 0", function(value)
    return value ~= 0 and value % 1 == 0
  end),
}
widget.is = is

---@param ... string
---@return frontpanel.Check
function widget.one_of(...)
  local names, set = { ... }, {}
  for _, name in ipairs(names) do
    set[name] = true
  end
  return {
    "one of " .. table.concat(names, ", "),
    function(value)
      return set[value]
    end,
  }
end

is.align = widget.one_of("left", "center", "right")
is.key = widget.one_of("up", "down", "left", "right", "ok", "back", "long_ok")

---@param name string
---@param value any
---@param check frontpanel.Check
---@return string? fault
function widget.fault(name, value, check)
  if not check[2](value) then
    return ("%s must be %s, not %s"):format(name, check[1], problem.quote(value))
  end
end

---@param fields any
---@param checks table<string, frontpanel.Check>
---@param each? frontpanel.Check for the list part, where there may be one
---@return string? fault
function widget.fault_in(fields, checks, each)
  if type(fields) ~= "table" then
    return "give a table of fields, not a " .. type(fields)
  end
  local listed = 0
  for key, value in pairs(fields) do
    local in_list = type(key) == "number"
    local check = in_list and each or checks[key]
    local fault = not check and problem.unknown("field", key, problem.sorted_keys(checks))
      or widget.fault(in_list and "entry " .. key or key, value, check)
    if fault then
      return fault
    end
    listed = listed + (in_list and 1 or 0)
  end
  for i = 1, listed do
    if fields[i] == nil then
      return ("entry %d is nil; use hidden = true to leave one out"):format(i)
    end
  end
end

local PLACING = {
  row = is.place,
  col = is.place,
  width = is.count,
  height = is.count,
  hidden = is.flag,
  interval = is.positive,
}

---Makes a class and its constructor. A class may have defaults, and `_fault` for further checks.
---@param name string
---@param checks table<string, frontpanel.Check>
---@param each? frontpanel.Check
---@return table class
---@return fun(fields?: table): frontpanel.Widget
function widget.class(name, checks, each)
  local class = {}
  class.__index = class
  checks = options.merge(PLACING, checks)
  return class,
    function(fields)
      local fault = widget.fault_in(fields or {}, checks, each)
      local made = not fault and setmetatable(options.merge(fields or {}), class)
      fault = fault or made._fault and made:_fault()
      if fault then
        error(("ui.%s: %s"):format(name, fault), 2)
      end
      return made
    end
end

---@param value any
---@return any
function widget.resolve(value)
  if type(value) == "function" then
    return (value())
  end
  return value
end

---A value's place from 0 to 1 between min and max. No value, or NaN, is 0.
---@param value any
---@param min number
---@param max number
---@return number
function widget.share(value, min, max)
  if value and not tonumber(value) then
    error("the value must be a number, not " .. problem.quote(value), 0)
  end
  local share = value and (tonumber(value) - min) / (max - min) or 0
  return share == share and math.max(0, math.min(1, share)) or 0
end

return widget
