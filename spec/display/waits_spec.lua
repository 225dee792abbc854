-- Where a data sheet leaves doubt about a time, the driver waits and the simulator insists.
local panel = require("spec.support.panel")

local function violations(lcd)
  local names = {}
  for i, violation in ipairs(lcd.sim:violations()) do
    names[i] = violation.name
  end
  return table.concat(names, " ")
end

-- From before an instruction to the end of the data byte after it.
local function microseconds(lcd, instruction)
  lcd:command(0x80)
  local before = lcd.sim._panel:state().now_ns
  lcd:command(instruction):data(0x41)
  return (lcd.sim._panel:state().now_ns - before) / 1000
end

describe("Entry Mode Set on a Seiko", function()
  for _, wiring in ipairs({
    "model=l4044",
    "model=ks0066",
    "model=ks0066 i2c=1",
    "model=ks0066 read=true",
  }) do
    it("gets as long as Clear: " .. wiring, function()
      local lcd = panel.open(wiring)
      assert.is_true(microseconds(lcd, 0x06) > 1640 * 250 / 190)
      lcd:entry({ direction = "left" }):move(1, 5):write("é!"):refresh()
      panel.shows("A  !é", lcd.sim)
    end)
  end

  it("is too slow for an ordinary wait, unlike an HD44780's", function()
    local function hurried(model)
      local lcd = panel.open({ model = model })
      return violations(panel.open({ model = "hd44780", sim = lcd.sim }):command(0x06):data(0x41))
    end
    assert.equal("write-while-busy", hurried("ks0066"))
    assert.equal("", hurried("hd44780"))
  end)
end)

describe("Clear and Home on a VFD module", function()
  for _, wiring in ipairs({
    "model=20t202da1j",
    "model=20t202da1j read=true " .. panel.BUSES.i80,
    "model=20t202da1j i2c=1",
    "model=de-vm13111",
    "model=20t202da2ja read=true",
    "model=20t202da5eb",
  }) do
    it("are waited for: " .. wiring, function()
      local vfd = panel.open(wiring)
      assert.is_true(microseconds(vfd, 0x01) > 2000)
      assert.is_true(microseconds(vfd, 0x02) > 2000)
      panel.shows("A", vfd:refresh().sim)
      assert.equal("write-while-busy", violations(panel.open(wiring, { clear_us = 0 })))
    end)
  end
end)
