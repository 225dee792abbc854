-- Some parts' specs cannot run on every Lua, and a newer Lua may refuse what an older one compiles.
local shell = require("spec.support.shell")

describe("every module", function()
  it("loads", function()
    local count = 0
    for path in shell.run("cd lua && find frontpanel -name '*.lua'").out:gmatch("%S+") do
      assert.is_not_nil(require((path:gsub("/init%.lua$", ""):gsub("%.lua$", ""):gsub("/", "."))))
      count = count + 1
    end
    assert.is_true(count > 100)
  end)
end)
