-- These run the real libgpiod, in real time, against the test board.
local board = require("spec.support.board")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local OFFSETS = "rs=25 e=24 d4=23 d5=17 d6=18 d7=22"

local function writes_right(bench, wiring)
  assert(fp.open(wiring)):write("Łódź\n", #wiring):close()
  panel.shows("Łódź|" .. #wiring, bench.look())
end

local function refuses(wiring, words, errno)
  local lcd, message, code = fp.open(wiring)
  assert.is_nil(lcd)
  assert.matches(words, message, 1, true)
  assert.equal(core.errno[errno], code)
end

describe("through libgpiod " .. core.gpiod_version, function()
  for _, wiring in ipairs(panel.EVERY_BUS) do
    it("a 190 kHz panel has no violation: " .. wiring, function()
      local bench = board(wiring)
      local lcd =
        assert(fp.open(wiring)):write(("x"):rep(160)):clear():write("Łódź\nok"):refresh()
      assert.is_true(not wiring:find("read=") or lcd:verify())
      panel.shows("Łódź|ok", bench.look())
      lcd:close()
    end)
  end

  for _, bus in ipairs({ "m68", "m68-8", "i80", "three-wire", "pcf8574", "mcp23008", "mcp23017" }) do
    it("reading works over " .. bus, function()
      local wiring = panel.BUSES[bus] .. " read=true model=pt6314"
      local bench = board(wiring)
      local lcd = assert(fp.open(wiring)):write("read me")
      assert.equal("ad m", lcd:read(1, 3, 4))
      assert.is_true(lcd:verify())
      lcd:close()
      panel.shows("read me", bench.look())
    end)
  end

  it("a chip is found by label, name, number or path", function()
    local bench = board(panel.PINS)
    for _, chip in ipairs({ "pinctrl-test", "PINCTRL-TEST", "gpiochip0", "0", "/dev/gpiochip0" }) do
      writes_right(bench, OFFSETS .. " chip=" .. chip)
    end
    writes_right(bench, (OFFSETS:gsub("=", "=pinctrl-test:")))
    writes_right(bench, panel.PINS:lower())
  end)

  it("names and labels work when the chip's number changes", function()
    local bench = board(panel.PINS, { 2, 0 })
    writes_right(bench, panel.PINS)
    writes_right(bench, OFFSETS .. " chip=pinctrl-test")
  end)

  it("offsets need no chip where there is only one", function()
    writes_right(board(panel.PINS, { 1 }), OFFSETS)
  end)

  it("RS may be on one chip and the data on another", function()
    local wiring = panel.PINS:gsub("GPIO25", "EXP3")
    local bench = board(wiring)
    writes_right(bench, wiring)
    writes_right(bench, OFFSETS:gsub("25", "expander:3") .. " chip=0")
  end)

  it("each mistake is named, with its mend", function()
    local bench = board(panel.PINS)
    refuses(
      OFFSETS .. " chip=rp1",
      "there are gpiochip0 (pinctrl-test), gpiochip1 (expander)",
      "ENOENT"
    )
    refuses(
      panel.PINS:gsub("GPIO25", "PA7"),
      "rs: no line is named 'PA7'; there are GPIO0, GPIO1",
      "ENOENT"
    )
    refuses(
      OFFSETS:gsub("25", "529") .. " chip=0",
      "sysfs number: subtract the chip's base",
      "EINVAL"
    )
    refuses(OFFSETS, "add chip=, or use line names", "EINVAL")
    refuses(
      panel.PINS:gsub("GPIO25", "0:24"),
      "e and rs are both gpiochip0:24; give each",
      "EINVAL"
    )
    panel.raises(
      "rs and e are both pin 'GPIO24'; give each",
      fp.open,
      (panel.PINS:gsub("25", "24"))
    )
    bench.field("denied", 1)
    refuses(panel.PINS, "Permission denied; run as root, or join the group", "EACCES")
    refuses(OFFSETS .. " chip=0", "Permission denied", "EACCES")
    assert.equal(0, bench.field("writes"))
  end)

  describe("on a Pi with a mainline device tree", function()
    local VFD = "model=de-vm13111 " .. panel.BUSES["three-wire"]

    local function renamed(wiring, label, names)
      local bench = board(wiring)
      for i, signal in ipairs(core.signals) do
        local offset = tonumber((" " .. wiring):match(" " .. signal .. "=GPIO(%d+)") or "")
        if names[offset] then
          bench.native:set_line(0, offset, label, names[offset], i - 1)
        end
      end
      return bench
    end

    it("GPIOn finds a line that is named for its other use", function()
      local names = { [8] = "SPI_CE0_N", [10] = "SPI_MOSI", [11] = "SPI_SCLK" }
      writes_right(renamed(VFD, "pinctrl-bcm2711", names), VFD)
      local wiring = "rs=GPIO14 e=GPIO15 d4=GPIO2 d5=GPIO3 d6=GPIO4 d7=GPIO7"
      names = { [14] = "TXD1", [15] = "RXD1", [2] = "SDA1", [3] = "SCL1", [4] = "GPIO_GCLK" }
      writes_right(renamed(wiring, "pinctrl-bcm2835", names), wiring:lower() .. " chip=0")
    end)

    it("those names still work on a Pi's own kernel, but on no other board", function()
      local mainline = VFD:gsub("GPIO8", "SPI_CE0_N")
      writes_right(renamed(VFD, "pinctrl-rp1", { [8] = "GPIO8" }), mainline)
      board(VFD)
      refuses(mainline, "no line is named 'SPI_CE0_N'", "ENOENT")
    end)

    it("a line with any other name is not taken, and the error gives its offset", function()
      renamed(VFD, "pinctrl-bcm2835", { [8] = "LAN_RUN" })
      refuses(VFD, "is named 'LAN_RUN'; if you mean that one, give gpiochip0:8", "ENOENT")
    end)
  end)

  it("a machine with no chip points to the simulator", function()
    refuses(panel.PINS, "FRONTPANEL_SIM=1", "ENOENT")
  end)

  it("a backlight pin switches the lamp", function()
    local wiring = panel.PINS .. " backlight=EXP1 backlight_active_low=yes"
    local bench = board(wiring)
    local lcd = assert(fp.open(wiring))
    assert.equal(100, bench.look():state().brightness)
    lcd:backlight(false):close()
    assert.equal(0, bench.look():state().brightness)
  end)

  it("a kernel LED dims the lamp", function()
    local led = shell.folder()
    board(panel.PINS)
    refuses(panel.PINS .. " backlight=" .. led, "name a folder of /sys/class/leds", "ENOENT")
    shell.write(led .. "/max_brightness", "255\n")
    shell.write(led .. "/brightness", "0\n")
    local lcd = assert(fp.open(panel.PINS .. " backlight=" .. led))
    assert.equal("255\n", shell.read(led .. "/brightness"))
    assert.equal(40, lcd:brightness(40):brightness())
    assert.equal("102\n", shell.read(led .. "/brightness"))
    lcd:close()
  end)
end)

describe("a backpack", function()
  it("gets a run of bytes in one transfer, and keeps its backlight bit", function()
    local bench = board("i2c=1 size=20x4")
    local lcd = assert(fp.open("i2c=/dev/i2c-1 size=20x4")):backlight(false)
    local before = bench.field("writes")
    lcd:write(("x"):rep(80))
    assert.equal(before + 1, bench.field("writes"))
    assert.equal(0, bench.look():state().brightness)
    lcd:close()
  end)

  it("works on an adapter that has only SMBus", function()
    local bench = board("i2c=1 address=0x3f")
    bench.field("smbus_only", 1)
    writes_right(bench, "i2c=1 address=0x3f")
  end)

  it("says so when nothing answers, or there is no bus", function()
    board("i2c=1 address=0x3f")
    assert.matches(
      "nothing answers at address 0x27 on /dev/i2c%-1.*address=0x3f",
      (select(2, fp.open("i2c=1")))
    )
    refuses("i2c=7", "load the i2c-dev module", "ENOENT")
  end)
end)
