local core = require("frontpanel.core")
local samples = dofile("tools/samples.lua")
local shell = require("spec.support.shell")

describe("the manual", function()
  for _, sample in ipairs(samples.all()) do
    it("has a sample that runs at " .. sample.name, function()
      assert.same({}, samples.run(sample):violations())
    end)
  end

  it("has the pictures that `make pictures` draws", function()
    local folder = shell.folder()
    assert.equal("", shell.run(shell.preloaded(shell.LUA, "tools/pictures.lua", folder)).err)
    assert.equal("", shell.run("diff -rq docs/pictures " .. folder).out)
  end)

  it("has no dead link", function()
    for page in shell.run("ls README.md docs/*.md").out:gmatch("%S+") do
      for target in shell.read(page):gmatch("%]%(([%w_./-]+)") do
        assert.is_table(core.stat((page:match(".*/") or "") .. target), page .. ": " .. target)
      end
    end
  end)

  it("names every model and every method of a display", function()
    local wiring, reference = shell.read("docs/wiring.md"), shell.read("docs/display.md")
    for _, model in ipairs(core.models) do
      assert.matches(model.name, wiring, 1, true)
    end
    for method in
      shell.read("types/frontpanel/core/display.lua"):gmatch("function Display:([%w_]+)")
    do
      assert.matches("`" .. method .. "(", reference, 1, true)
    end
  end)
end)
