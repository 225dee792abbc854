-- docs/performance.md: what lies within the limits works. A later release may raise them.
local board = require("spec.support.board")
local fp = require("frontpanel")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")

describe("released: within the limits are", function()
  it("4 MiB of text", function()
    rig.shows(("x"):rep(16), rig.open():line(1, ("x"):rep(4 * 1024 * 1024)).sim)
  end)

  it("4,096 glyphs", function()
    local lcd, last = rig.open(), nil
    for n = 1, 4096 do
      last = lcd:glyph(rig.shape(n))
    end
    assert.equal("..#..", lcd:write(last).sim:dots(1, 1)[6])
  end)

  it("64 KiB of options or of config", function()
    assert.equal(20, fp.open(("sim=true size=20x4" .. (" "):rep(65536)):sub(1, 65536)).cols)
    local file = shell.file(("sim = true\nsize = 20x4\n" .. ("#"):rep(65536)):sub(1, 65536))
    local run =
      shell.run(rig.with({ FRONTPANEL_CONFIG = file }, shell.lua_line("print(fp.open().cols)")))
    assert.equal("20\n", rig.succeeded(run))
  end)

  it("4,096 bytes of the command's text, and any line of standard input", function()
    local bench, command = board(rig.PINS), rig.command_for(rig.PINS)
    command.tell("write", ("x"):rep(4096))
    rig.shows(("x"):rep(16) .. "|" .. ("x"):rep(16), bench.look())
    local input = shell.file(("y"):rep(5000) .. "\nend\n")
    rig.succeeded(shell.run(command.line("write") .. " <" .. input))
    assert.matches("^y+|end$", rig.glass(bench.look()))
  end)

  it("100,000 items in a menu", function()
    local items = {}
    for i = 1, 100000 do
      items[i] = { "item" }
    end
    items[100000] = { "last" }
    assert.matches("|>last$", rig.stage(ui.menu(items)).press(("1000 "):rep(100)))
  end)

  it("menus, and pushed widgets, 64 deep", function()
    local items = { { "deepest" } }
    for _ = 2, 64 do
      items = { { "deeper", items = items } }
    end
    local on = rig.stage(ui.menu(items))
    assert.equal(">deepest", on.press(("ok "):rep(63)))
    for depth = 2, 64 do
      on.app:push(ui.label({ text = depth }))
    end
    assert.equal("64", on.step())
  end)
end)
