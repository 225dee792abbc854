-- Tracebacks that hold only the program's own frames, since ours would bury them.
local traceback = {}

---@alias frontpanel.Caught { failure: any, frames: string[] }

local OUR_FOLDER = debug.getinfo(1, "S").source:match("^(.*/)support/[^/]*$")
local MOST_FRAMES, MOST_LEVELS = 20, 200

---@param info debuginfo
---@return boolean
local function is_the_programs(info)
  local is_ours = OUR_FOLDER and info.source:sub(1, #OUR_FOLDER) == OUR_FOLDER
  return info.currentline > 0 and not is_ours
end

---@param info debuginfo
---@return string
local function describe(info)
  local place = ("%s:%d: in "):format(info.short_src, info.currentline)
  if info.name and info.name ~= "?" then
    return place .. ("function '%s'"):format(info.name)
  elseif info.what == "main" then
    return place .. "main chunk"
  end
  return place .. ("function <%s:%d>"):format(info.short_src, info.linedefined)
end

---@param thread? thread by default the one that runs, as in a handler of xpcall
---@return string[] frames the innermost first
function traceback.frames(thread)
  local frames = {}
  for level = 0, MOST_LEVELS do
    local info = thread and debug.getinfo(thread, level, "Sln")
      or not thread and debug.getinfo(level, "Sln")
    if not info or #frames == MOST_FRAMES then
      break
    elseif is_the_programs(info) then
      table.insert(frames, describe(info))
    end
  end
  return frames
end

---@param failure any
---@return frontpanel.Caught
local function catch(failure)
  return { failure = failure, frames = traceback.frames() }
end

local xpcall_with_arguments = xpcall
if _VERSION == "Lua 5.1" then
  local unpack = rawget(_G, "unpack")
  function xpcall_with_arguments(fn, handler, ...)
    local arguments, count = { ... }, select("#", ...)
    return xpcall(function()
      return fn(unpack(arguments, 1, count))
    end, handler)
  end
end

---As pcall, with one result. That of a failure is a frontpanel.Caught.
---@param fn function
---@param ... any
---@return boolean ok
---@return any result
function traceback.call(fn, ...)
  local ok, result = xpcall_with_arguments(fn, catch, ...)
  if not ok and type(result) ~= "table" then
    -- No handler runs when memory has run out.
    return false, { failure = result, frames = {} }
  end
  return ok, result
end

return traceback
