-- Finds a device again that was unplugged, since the kernel may give it another number.
local whereabouts = {}

---@alias frontpanel.Census table<string, string> what each device is, by its path

---@class frontpanel.Whereabouts
---@field private path string
---@field private kind string
---@field private twins table<string, boolean> the paths of other devices of the same kind
local Whereabouts = {}
Whereabouts.__index = Whereabouts

---@param path string
---@param census frontpanel.Census
---@return frontpanel.Whereabouts? nil for a path that the census lacks
function whereabouts.note(path, census)
  local kind, twins = census[path], {}
  for other, other_kind in pairs(census) do
    twins[other] = other ~= path and other_kind == kind
  end
  return kind and setmetatable({ path = path, kind = kind, twins = twins }, Whereabouts)
end

---Another device that has got the old number is not it, and nor is a twin that was there all along.
---@param census frontpanel.Census
---@param taken? table<string, any> paths that are known to be others'
---@return string? path
function Whereabouts:find(census, taken)
  local found
  for path, kind in pairs(census) do
    local may_be = kind == self.kind and not self.twins[path] and not (taken and taken[path])
    if may_be and (not found or path == self.path) then
      found = path
    end
  end
  for twin in pairs(self.twins) do
    self.twins[twin] = self.twins[twin] and census[twin] == self.kind
  end
  return found
end

return whereabouts
