-- Failures that travel up to the public functions, and the wording that they share.
local core = require("frontpanel.core")

local problem = {}

---@class frontpanel.Problem
---@field message string
---@field errno? integer present where the system refused; absent for misuse
local Problem = {}

---@param format string
---@param ... any
function problem.misuse(format, ...)
  error(setmetatable({ message = format:format(...) }, Problem))
end

---@param errno integer|string a number, or a name in core.errno
---@param format string
---@param ... any
function problem.refuse(errno, format, ...)
  error(setmetatable({ message = format:format(...), errno = core.errno[errno] or errno }, Problem))
end

---Turns `nil, message, errno` into a refusal, and lets other results through.
---@generic T
---@param result T?
---@param ... any
---@return T, any
function problem.unless_refused(result, ...)
  if not result then
    local message, errno = ...
    problem.refuse(errno, "%s", message)
  end
  return result, ...
end

---Calls fn. Errors that are not problems go on up.
---@param fn function
---@param ... any
---@return any result
---@return frontpanel.Problem? failure
function problem.try(fn, ...)
  local ok, result = pcall(fn, ...)
  if ok then
    return result
  elseif getmetatable(result) ~= Problem then
    error(result, 0)
  end
  return nil, result
end

---Calls fn on what came from a file or a variable: misuse there is no fault of the program's.
---@param place string
---@param fn function
---@param ... any
---@return any
function problem.at(place, fn, ...)
  local result, failure = problem.try(fn, ...)
  if failure and failure.errno then
    error(failure)
  elseif failure then
    problem.refuse("EINVAL", "%s: %s", place, failure.message)
  end
  return result
end

---Any value as one line that is safe to print on a terminal.
---@param value any
---@param most? integer characters; 1000 by default
---@return string
function problem.plain(value, most)
  most = most or 1000
  local text = core.slice(tostring(value):sub(1, 8 * most), 1, most + 1)
  return core.width(text) > most and core.slice(text, 1, most) .. "..." or text
end

---@param value any
---@return string
function problem.quote(value)
  return "'" .. problem.plain(value, 60) .. "'"
end

---@param message any
function problem.tell(message)
  io.stderr:write("frontpanel: ", problem.plain(message), "\n")
end

---@param set table<string, any>
---@return string[]
function problem.sorted_keys(set)
  local names = {}
  for name in pairs(set) do
    names[#names + 1] = name
  end
  table.sort(names)
  return names
end

---Edits between two words; two letters swapped count as one.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = { [0] = i }
    rows[i] = row
    for j = 1, #b do
      row[j] = j
      if i > 0 then
        local change = a:byte(i) == b:byte(j) and 0 or 1
        row[j] = math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + change)
      end
      if i > 1 and j > 1 and a:sub(i - 1, i) == b:sub(j - 1, j):reverse() then
        row[j] = math.min(row[j], rows[i - 2][j - 2] + 1)
      end
    end
  end
  return rows[#a][#b]
end

---Words for a name that is not among those known, with the nearest that is.
---@param what string
---@param name any
---@param known string[]
---@return string
function problem.unknown(what, name, known)
  local word = tostring(name):lower():sub(1, 40)
  local nearest, least = nil, math.huge
  for _, candidate in ipairs(known) do
    local edits = distance(word, candidate)
    if #word > 2 and candidate:find(word, 1, true) then
      edits = math.min(edits, 1.5)
    end
    if edits < least then
      nearest, least = candidate, edits
    end
  end
  local mend = least <= math.max(1.5, #word / 3) and ("did you mean '%s'?"):format(nearest)
    or "use one of " .. table.concat(known, ", ")
  return ("unknown %s %s; %s"):format(what, problem.quote(name), mend)
end

return problem
