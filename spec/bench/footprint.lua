-- Memory and size, in KB. docs/performance.md has the method.
local shell = require("spec.support.shell")

local footprint = {}

local function output_of(command)
  local run = shell.run(command)
  assert(run.status == 0, run.err)
  return run.out
end

-- Runs Lua code, after the words in `launcher` if there are any. Gives all that is then resident,
-- and that less the pages of other files, such as libc's.
function footprint.resident(code, launcher)
  local tail = ' io.write(io.open("/proc/self/smaps"):read("*a"))'
  local command = (launcher or "") .. " " .. shell.preloaded(shell.LUA, "-e", code .. tail)
  local all, own, ours = 0, 0, false
  for line in output_of(command):gmatch("[^\n]+") do
    local field, size = line:match("^(%a+):%s*(%d+) kB")
    if line:find("^%x+%-") then
      ours = line:find("frontpanel/core") or line:find("libgpiod")
    end
    all = all + (field == "Rss" and size * 1.024 or 0)
    own = own + (field == (ours and "Rss" or "Anonymous") and size * 1.024 or 0)
  end
  return all, own
end

-- The C module once it is stripped, and every file in a folder of Lua.
function footprint.size(module, lua_folder)
  local stripped = shell.quote(shell.path("core.so"))
  output_of(("strip -o %s %s"):format(stripped, shell.quote(module)))
  local count = "find %s %s -type f -exec cat {} + | wc -c"
  return tonumber(output_of(count:format(stripped, shell.quote(lua_folder)))) / 1000
end

return footprint
