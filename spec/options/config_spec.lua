local board = require("spec.support.board")
local config = require("frontpanel.options.config")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local function load(content)
  return config.load(shell.file(content))
end

local function refusal(content)
  native.setenv("FRONTPANEL_CONFIG", shell.file(content, "my.conf"))
  local lcd, message, errno = fp.open()
  assert.same({ nil, core.errno.EINVAL }, { lcd, errno })
  return message
end

describe("a config file", function()
  local PLAIN = "size = 20x4\ni2c = 1\naddress = 0x3f\nwrap = false\n"
  local UCI = "config display 'main'\n\toption enabled '0'\n\toption size '20x4'\n"
    .. "\toption i2c 1 # bus\n\toption address \"0x3F\"\n\toption wrap '0'\n\toption rom ''\n"
  local SAVED = {
    plain = PLAIN,
    UCI = UCI,
    ["UCI with a package line and CRLF"] = ("package frontpanel\n\n" .. UCI):gsub("\n", "\r\n"),
    ["with a BOM and CRLF"] = "\239\187\191" .. PLAIN:gsub("\n", "\r\n"),
    ["with CR alone and no last break"] = PLAIN:gsub("\n", "\r"):sub(1, -2),
    ["as UTF-16LE"] = "\255\254" .. PLAIN:gsub(".", "%0\0"):gsub("x", "\215", 1),
    ["as UTF-16BE"] = "\254\255" .. PLAIN:gsub(".", "\0%0"),
    ["as UTF-16 with no BOM"] = PLAIN:gsub(".", "%0\0"),
    ["as UTF-32"] = "\255\254\0\0" .. PLAIN:gsub(".", "%0\0\0\0"),
    ["as Windows-1252"] = PLAIN:gsub("20x4", "\14720 \215 4\148"),
    ["with colons"] = PLAIN:gsub(" =", ":"),
    ["as a shell script"] = "#!/bin/sh\n" .. PLAIN:gsub("(%S+) = ", "export %1="),
    ["under a section's name"] = "[display]\n" .. PLAIN,
    ["with the size as it is sold"] = PLAIN:gsub("20x4", "2004"),
    ["in capitals"] = PLAIN:upper(),
    ["with quotes, comments and spaces"] = "# mine\n; too\n\n  size='20 × 4' # big\n"
      .. 'i2c\t=\t"1"\naddress\194\160= 63 ; decimal\nwrap = “off”   \n',
  }
  for way, content in pairs(SAVED) do
    it("reads the same " .. way, function()
      assert.same({ size = "20x4", i2c = "1", address = 63, wrap = false }, load(content))
    end)
  end

  local WRONG = {
    ["size = 20x4\n\nsise = 1"] = "my.conf:3: unknown option 'sise'; did you mean 'size'?",
    ["\r\nsize 20x4"] = "my.conf:2: 'size 20x4' is no setting; write key = value",
    ["[one]\n[two]"] = "my.conf:2: a second section; the file",
    ["brightness = 101%"] = "my.conf:1: brightness must be a whole number from 0 to 100",
    ["exec_us = 2ms"] = "my.conf:1: exec_us must be a whole number",
    ["exec_us = 2,000"] = "my.conf:1: exec_us must be a whole number",
    ["size = '20x4"] = "my.conf:1: the closing ' is missing",
    ["size = '20x4' 16x2"] = "my.conf:1: '16x2' follows the quoted value",
    ["size = 20x4\nsize = 16x2"] = "my.conf:2: size is given twice",
    ["rs = 1 e = 2"] = "my.conf:1: 'rs = 1 e = 2' holds several settings",
    ["rs ="] = "my.conf:1: rs must be a line's offset",
    ["rs = 1"] = "my.conf: the m68 bus also needs e, d4",
    ["option size 20x4"] = "my.conf:1: 'option size 20x4' is not understood; begin with config",
    ["config display\nset rs 1"] = "my.conf:2: 'set rs 1' is not understood",
    ["config display\nconfig display"] = "my.conf:2: a second section",
    [("#"):rep(65537)] = "my.conf is over 64 KiB",
  }
  for content, words in pairs(WRONG) do
    it("names " .. words, function()
      assert.matches(words, refusal(content), 1, true)
    end)
  end

  it("takes a number with its own unit, and a pin with a colon after a colon", function()
    assert.same(
      { brightness = 50, exec_us = 100, i2c_khz = 400, rs = "gpiochip0:5" },
      load("brightness = 50%\nexec_us = 100 µs\ni2c_khz = 400kHz\nrs: gpiochip0:5")
    )
  end)

  for typed, meant in pairs({
    ["'/root/Ann’s.vcd'"] = "/root/Ann’s.vcd",
    ['"/root/“a” – b.vcd" # “c”'] = "/root/“a” – b.vcd",
    ["‘/root/Ann’s.vcd’"] = "/root/Ann’s.vcd",
    ["\194\160“a\194\160b” ; c"] = "a\194\160b",
  }) do
    it("leaves what is between the quotes of " .. typed, function()
      assert.equal(meant, load("trace = " .. typed).trace)
    end)
  end

  it("straightens a quoted value that makes no sense as typed", function()
    assert.same(
      { model = "de-vm13111", size = "20x4" },
      load('model = "de–vm13111"\nsize = "20\194\160x 4”')
    )
    assert.matches("size must be.*'Ann’s'", refusal("size = 'Ann’s'"))
  end)

  it("is never executed", function()
    local mark = shell.path("mark")
    assert.equal("$(touch " .. mark .. ")", load("chip = $(touch " .. mark .. ")").chip)
    assert.matches("is no setting", refusal(("io.open(%q, 'w')"):format(mark)))
    assert.is_nil(shell.read(mark))
  end)

  it("must exist if it is named", function()
    native.setenv("FRONTPANEL_CONFIG", "/no/such.conf")
    assert.matches("cannot read the config /no/such.conf", (select(2, fp.open())))
  end)
end)

describe("a call that names no wiring", function()
  it("takes $FRONTPANEL before the file, and its keys win", function()
    local bench = board(panel.PINS .. " size=20x4")
    native.setenv("FRONTPANEL", panel.PINS .. " size=20x4")
    native.setenv("FRONTPANEL_CONFIG", shell.file("broken"))
    assert(fp.open({ size = "8x2", wrap = false })):write(("x"):rep(21)):close()
    panel.shows(("x"):rep(20), bench.look())
    assert.equal(8, fp.open({ size = "8x2", sim = true }).cols)
  end)

  it("keeps its own address, on the configured bus and with the configured size", function()
    local bench = board("i2c=1 address=0x26 size=20x4")
    native.setenv("FRONTPANEL", "i2c=1 address=0x27 size=20x4")
    assert(fp.open({ address = 0x26, size = "8x2" })):line(4, "second"):close()
    panel.shows("|||second", bench.look())
  end)

  it("keeps its own address on the bus that serve is given", function()
    local bench = board("i2c=1 address=0x26")
    local script = shell.file('assert(require("frontpanel").open("address=0x26")):write("second")')
    assert.equal("", shell.frontpanel("serve", script, "i2c=1").err)
    panel.shows("second", bench.look())
  end)

  it("takes the first file before UCI", function()
    local paths = config.PATHS
    finally(function()
      config.PATHS = paths
    end)
    native.setenv("FRONTPANEL_CONFIG", nil)
    config.PATHS =
      { shell.path("conf"), shell.file("config display\noption sim 1\noption size 8x1") }
    assert.equal(8, fp.open().cols)
    shell.write(config.PATHS[1], "sim = on\nsize = 24x2")
    assert.equal(24, fp.open().cols)
  end)

  it("names $FRONTPANEL when that is wrong", function()
    native.setenv("FRONTPANEL", "size=huge")
    assert.matches("^%$FRONTPANEL: size must be", (select(2, fp.open())))
  end)

  it("opens the simulator when nothing is configured, and says so in one line", function()
    local run = shell.lua('fp.open("size=2x1"):write("hi")')
    assert.equal("+--+\n|hi|\n+--+\n", run.out)
    assert.matches("^frontpanel: no display is configured[^\n]*\n$", run.err)
  end)
end)

describe("FRONTPANEL_SIM=1", function()
  it("puts any script in the simulator, whatever pins it names", function()
    local bench = board(panel.PINS)
    native.setenv("FRONTPANEL_SIM", "1")
    assert.matches("|hi ", shell.lua(("fp.open(%q):write('hi')"):format(panel.PINS)).out)
    assert.equal(0, bench.field("writes"))
  end)

  it("leaves a silent simulator silent", function()
    native.setenv("FRONTPANEL_SIM", "1")
    local run = shell.lua('fp.open({ sim = fp.open("sim=true"):write("a").sim }):write("b")')
    assert.same({ status = 0, out = "", err = "" }, run)
  end)
end)
