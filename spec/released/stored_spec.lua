-- What users stored with a release. The files in stored/ never change.
local board = require("spec.support.board")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

-- Every option of the samples has a part in this result.
local function configures_the_backpack(path)
  local bench = board("size=20x4 i2c=1 address=0x3f backpack=mjkdz rom=a02")
  local program = shell.lua_line('assert(fp.open()):write(("x"):rep(21)):line(4, "é")')
  rig.succeeded(shell.run(rig.with({ FRONTPANEL_CONFIG = path }, program)))
  rig.shows(("x"):rep(20) .. "|||é", bench.look())
  assert.equal(0xE9, bench.look():cell(4, 1).code)
end

describe("released: config file 1", function()
  for _, form in ipairs({
    "utf-8",
    "utf-8-bom-crlf",
    "utf-8-cr",
    "utf-16le",
    "utf-16le-no-bom",
    "utf-16be",
    "utf-32le",
    "utf-32be",
    "windows-1252",
  }) do
    it("opens as " .. form, function()
      configures_the_backpack(rig.stored("config-1/" .. form .. ".conf"))
    end)
  end
end)

describe("released: UCI 1", function()
  it("opens, with the service's own options in it", function()
    configures_the_backpack(rig.stored("uci-1/display"))
  end)

  it("opens when its one section has another type", function()
    configures_the_backpack(rig.stored("uci-1/other-section-type"))
  end)

  it("names no display as the package installs it", function()
    local program = shell.lua_line("assert(assert(fp.open()).sim)")
    local run =
      shell.run(rig.with({ FRONTPANEL_CONFIG = rig.stored("uci-1/as-installed") }, program))
    assert.equal(0, run.status, run.err)
  end)
end)

-- The release's command wrote each of these, under the name that it has here.
describe("released: the remembered screen 1", function()
  local function restore(sample, wiring)
    local copy = 'umask 077 && mkdir "$FRONTPANEL_RUN_DIR" && cp %s/* "$FRONTPANEL_RUN_DIR"'
    rig.succeeded(shell.run(copy:format(rig.stored("screen-1/" .. sample))))
    return board(wiring), rig.command_for(wiring)
  end

  it("gives back text, glyphs and a bar, and write goes on below them", function()
    local bench, command = restore("backpack", "size=20x4 i2c=1")
    command.tell("write", "new")
    assert.matches("^Łódź 21°C|             ♥ right|[^|]+|new$", rig.glass(bench.look()))
    assert.equal(43, rig.bar_length(bench.look(), 3, 1, 20))
  end)

  it("is found for a display on pins, and gives way to what is written later", function()
    local bench, command = restore("pins", rig.PINS)
    command.tell("line", "2", "new")
    rig.shows("żé€|new", bench.look())
    command.tell("clear")
    command.tell("line", "2", "newer")
    rig.shows("|newer", bench.look())
  end)

  it("gives back the brightness", function()
    local bench, command = restore("vfd", "model=de-vm13111 " .. rig.THREE_WIRE)
    command.tell("write", "new")
    rig.shows("Dvořák|new", bench.look())
    assert.same({ 50, "50\n" }, { bench.look():state().brightness, command.tell("brightness") })
  end)
end)
