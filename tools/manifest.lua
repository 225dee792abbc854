-- make manifest: rewrites the rockspec's lists of files from what the tree holds.
local path = assert(arg[1], "usage: manifest.lua ROCKSPEC")

---@param folder string
---@param pattern string
---@return fun(): string?
local function files(folder, pattern)
  local listing = assert(io.popen(("find %s -name '%s' | LC_ALL=C sort"):format(folder, pattern)))
  return listing:lines()
end

local modules = {}
for file in files("lua", "*.lua") do
  local name = file:match("^lua/(.*)%.lua$"):gsub("/init$", ""):gsub("/", ".")
  local key = name:find(".", 1, true) and ('["%s"]'):format(name) or name
  table.insert(modules, ('    %s = "%s",\n'):format(key, file))
end

local sources = {}
for file in files("csrc", "*.c") do
  table.insert(sources, ('        "%s",\n'):format(file))
end

local text = assert(io.open(path)):read("a")
text =
  text:gsub('(modules = {\n).-(    %["frontpanel%.core"%])', "%1" .. table.concat(modules) .. "%2")
text = text:gsub("(sources = {\n).-(      },)", "%1" .. table.concat(sources) .. "%2")
assert(assert(io.open(path, "w")):write(text)):close()
