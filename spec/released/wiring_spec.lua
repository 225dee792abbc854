-- docs/wiring.md, through libgpiod and i2c-dev on the test board.
local board = require("spec.support.board")
local fp = require("frontpanel")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

local OFFSETS = "rs=25 e=24 d4=23 d5=17 d6=18 d7=22"
local LOW_NIBBLE = " d0=GPIO0 d1=GPIO1 d2=GPIO2 d3=GPIO3"
local I80 = "rs=GPIO25 wr=GPIO24 d4=GPIO23 d5=GPIO17 d6=GPIO18 d7=GPIO22" .. LOW_NIBBLE

-- The board is wired as `wired` says, and the program names it as `options` does.
local function drives(wired, options)
  local bench = board(wired)
  local lcd = assert(fp.open(options or wired)):write("Łódź\nok")
  if wired:find("read=") then
    assert.equal("ok", lcd:read(2, 1, 2))
  end
  assert.is_nil(lcd.sim)
  lcd:close()
  rig.shows("Łódź|ok", bench.look())
  return bench
end

describe("released: the wiring", function()
  for _, wiring in ipairs({
    "model=dv-20400 " .. rig.PINS,
    "model=ks0066 size=16x2 " .. rig.PINS .. LOW_NIBBLE,
    "rw=GPIO4 read=true " .. rig.PINS,
    "model=l4044 e2=GPIO27 " .. rig.PINS,
    "model=20t202da1j " .. rig.PINS,
    "model=20t202da1j " .. I80,
    "model=20t202da1j rd=GPIO27 read=true " .. I80,
    "model=de-vm13111 " .. rig.THREE_WIRE,
    "model=20t202da2ja read=true " .. rig.THREE_WIRE,
    "model=20t202da5eb " .. rig.TWO_WIRE,
    "model=20t202da5eb layout=1,0,rs,0,d4,d5,d6,d7,falling,self " .. rig.TWO_WIRE,
    "model=pt6314 rom=a02 size=20x2 " .. rig.THREE_WIRE,
    "model=noritake-cu " .. rig.PINS,
    "model=ws0010 rom=cyrillic " .. rig.PINS,
    "size=20x4 i2c=1",
    "i2c=1 i2c_khz=400",
    "size=16x2 i2c=/dev/i2c-1 address=0x3f backpack=mjkdz",
    "model=l4044 i2c=1 backpack=rs,e2,e,backlight,d4,d5,d6,d7",
    "i2c=1 backpack=rs,0,e,0,d4,d5,d6,d7",
  }) do
    it(wiring .. " drives its panel", function()
      drives(wiring)
    end)
  end

  for _, chip in ipairs({ "pinctrl-test", "gpiochip0", "0", "/dev/gpiochip0" }) do
    it("finds offsets on chip=" .. chip, function()
      drives(rig.PINS, OFFSETS .. " chip=" .. chip)
    end)
  end

  it("takes chip:offset, and lines on several chips", function()
    drives(rig.PINS:gsub("GPIO25", "EXP3"), "chip=0 " .. OFFSETS:gsub("25", "expander:3"))
  end)

  it("needs no chip where there is only one", function()
    local bench = board(rig.PINS, { 1 })
    assert(fp.open({ rs = 25, e = 24, d4 = 23, d5 = 17, d6 = 18, d7 = 22 })):write("one"):close()
    rig.shows("one", bench.look())
  end)

  for name, bits in pairs({
    da5eb = "1,rst,rs,0,d7,d6,d5,d4,rising,self",
    lcdproc = "1,0,rs,0,d7,d6,d5,d4",
    ["nlc-sr"] = "1,d7,d6,d5,d4,rs,0,0,pulse",
    ["nlc-sr2w"] = "1,d7,d6,d5,d4,rs,backlight,0,pulse",
    ["74hc595"] = "1,d7,d6,d5,d4,rs,backlight,0,pulse",
    pemberton = "1,rs,d7,d6,d5,d4,0,0,pulse",
    predko = "1,rs,d7,d6,d5,d4,pulse",
  }) do
    it("layout=" .. name .. " is " .. bits, function()
      drives(rig.TWO_WIRE .. " layout=" .. bits, rig.TWO_WIRE .. " layout=" .. name)
    end)
  end

  for name, bits in pairs({
    ywrobot = "rs,rw,e,backlight,d4,d5,d6,d7",
    dfrobot = "rs,rw,e,backlight,d4,d5,d6,d7",
    sainsmart = "rs,rw,e,backlight,d4,d5,d6,d7",
    lcm1602 = "rs,rw,e,!backlight,d4,d5,d6,d7",
    mjkdz = "d4,d5,d6,d7,e,rw,rs,!backlight",
    lcdxio = "d4,d5,d6,d7,rs,rw,e,!backlight",
  }) do
    it("backpack=" .. name .. " is " .. bits, function()
      local bench = drives("i2c=1 backpack=" .. bits, "i2c=1 backpack=" .. name)
      assert.equal(100, bench.look():state().brightness)
    end)
  end

  it("has the layout da5eb, and the backpack ywrobot at 0x27, by default", function()
    drives(rig.TWO_WIRE .. " layout=da5eb", rig.TWO_WIRE)
    drives("i2c=1 address=0x27 backpack=ywrobot", "i2c=1")
  end)
end)

describe("released: a backlight", function()
  for _, lamp in ipairs({ " backlight=GPIO12", " backlight=GPIO12 backlight_active_low=true" }) do
    it("on a pin is switched:" .. lamp, function()
      local bench = board(rig.PINS .. lamp)
      local lcd = assert(fp.open(rig.PINS .. lamp))
      assert.equal(100, bench.look():state().brightness)
      lcd:backlight(false)
      assert.equal(0, bench.look():state().brightness)
      lcd:close()
    end)
  end

  it("that is a kernel device is dimmed", function()
    local device = shell.folder()
    shell.write(device .. "/max_brightness", "255\n")
    shell.write(device .. "/brightness", "0\n")
    board(rig.PINS)
    local lcd = assert(fp.open(rig.PINS .. " backlight=" .. device))
    assert.equal(255, tonumber(shell.read(device .. "/brightness")))
    assert.equal(40, lcd:brightness(40):brightness())
    assert.equal(102, tonumber(shell.read(device .. "/brightness")))
    lcd:close()
  end)
end)
