local shell = require("spec.support.shell")

local load_text = rawget(_G, "loadstring") or load
-- Before 5.3 a dump keeps the names of variables.
local it_with_stripped_dumps = _VERSION >= "Lua 5.3" and it or pending

local function compact(path, awk)
  local run = shell.run(("LC_ALL=C %s -f tools/compact.awk %s"):format(awk or "awk", path))
  assert.same({ 0, "" }, { run.status, run.err })
  return run.out
end

local function code_of(source)
  return string.dump(assert(load_text(source)), true)
end

local AWKWARD = [===[
local name, a = "-- no comment", 'it\'s "so"' --[==[ a long
comment ]] ]==]
local list = { name = name, [ [[long]] ] = 1 .. 2, a, run = function() local b; b = 3; return b end }
list.a, a = - -list.run(), 0x10 .. .5 .. 1e-1
function list:get(key) return self[key] .. self:size() end
function list:size() return #self end
local function fail(...) error(a .. ...) end
return list:get("name"), list.long, list[1], list.a, a, [[
  two -- lines]], select(2, pcall(fail, "!"))
]===]

describe("the Lua that `make install` compacts", function()
  it_with_stripped_dumps("compiles to the same code as its source", function()
    local installed = os.getenv("FP_BUILD") .. "/installed/share/lua/" .. _VERSION:sub(5)
    local count = 0
    for path in shell.run("cd lua && find frontpanel -name '*.lua'").out:gmatch("%S+") do
      local source, small = shell.read("lua/" .. path), shell.read(installed .. "/" .. path)
      assert.is_true(code_of(source) == code_of(small), path)
      count = count + 1
    end
    assert.is_true(count > 100)
  end)

  for _, awk in ipairs({ "awk", "busybox awk" }) do
    it("keeps strings, fields and the lines of errors, with " .. awk, function()
      local small = compact(shell.file(AWKWARD), awk)
      assert.is_true(#small < #AWKWARD * 0.8)
      assert.same({ load_text(AWKWARD, "=it")() }, { load_text(small, "=it")() })
    end)
  end
end)
