-- Runs Debian's busted on a Lua that Debian did not build, and for which it has no C modules.
local core = require("frontpanel.core")

local FOLDER = "/usr/share/lua/" .. (_VERSION == "Lua 5.1" and "5.1/" or "5.4/")

package.loaded.system = { gettime = os.time, monotime = core.now, sleep = core.wait }
package.loaded.term = { isatty = function() end }
package.loaded.lfs = {
  attributes = function(path)
    local found = core.stat(path)
    return found and (found.folder and "directory" or "file")
  end,
  chdir = tostring,
  currentdir = function()
    return os.getenv("PWD")
  end,
  dir = function(path)
    local names = core.list(path)
    return function()
      return table.remove(names)
    end
  end,
}

-- busted and Penlight assign to the variables of loops, so each loop gets a copy that they may.
local function for_lua_5_5(source)
  return (source:gsub("(%f[%w]for ([%w_]+)[%w_, ]* in [^\n]- do)%f[%s]", "%1 local %2 = %2;"))
end

table.insert(rawget(package, "searchers") or rawget(package, "loaders"), function(name)
  local stem = FOLDER .. name:gsub("%.", "/")
  local file = io.open(stem .. ".lua") or io.open(stem .. "/init.lua")
  if file then
    local source = file:read("*a"):gsub("^#!", "--")
    file:close()
    local compile = rawget(_G, "loadstring") or load
    return assert(compile(_VERSION == "Lua 5.5" and for_lua_5_5(source) or source, "@" .. stem))
  end
end)

require("busted.runner")({ standalone = false })
