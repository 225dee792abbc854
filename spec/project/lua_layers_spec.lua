local shell = require("spec.support.shell")

-- A folder may require itself and those before it.
local ORDER = { "support", "options", "sim", "input", "ui", "app", "service", "cli" }
-- They may name any folder. Only the command, which is a program like any other, names them.
local FACES = { frontpanel = true }
for _, name in ipairs({ "display", "testing", "ui" }) do
  FACES["frontpanel." .. name] = true
end

local rank = {}
for i, folder in ipairs(ORDER) do
  rank[folder] = i
end

-- What each module names, at its top or later. A name that is built up counts by its start.
local function read_modules()
  local modules = {}
  for path in shell.run("find lua -name '*.lua'").out:gmatch("%S+") do
    local name = path:match("^lua/(.*)%.lua$"):gsub("/init$", ""):gsub("/", ".")
    modules[name] = {}
    for used in shell.read(path):gmatch('require%("(frontpanel[%w_.]*)"') do
      modules[name][used] = used ~= "frontpanel.core" or nil
    end
  end
  return modules
end

local function rank_of(name)
  return rank[name:match("^frontpanel%.(%a+)")]
end

describe("the Lua modules", function()
  local modules = read_modules()

  it("are each a public face, or in one of the folders", function()
    for name in pairs(modules) do
      assert.is_truthy(FACES[name] or rank_of(name), name)
    end
  end)

  it("require only their own folder and those before it", function()
    for name, uses in pairs(modules) do
      for used in pairs(FACES[name] and {} or uses) do
        local needed = FACES[used] and rank.cli or rank_of(used)
        assert.is_true(needed <= rank_of(name), name .. " requires " .. used)
      end
    end
  end)

  it("require each other in no circle", function()
    local function visit(name, path, done)
      assert.is_nil(path[name], name .. " is part of a circle")
      path[name] = true
      for used in pairs(not done[name] and modules[name] or {}) do
        visit(used, path, done)
      end
      path[name], done[name] = nil, true
    end
    for name in pairs(modules) do
      visit(name, {}, {})
    end
  end)

  it("that are exempt from the type checker all exist", function()
    for path in io.lines("tools/untyped.txt") do
      assert.is_string(shell.read(path), path)
    end
  end)
end)
