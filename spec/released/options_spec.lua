-- docs/display.md: the options, and where they come from. wiring_spec.lua has those of the buses.
local board = require("spec.support.board")
local fp = require("frontpanel")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

describe("released: the option", function()
  local SIZES = {
    hd44780 = "16x2",
    ks0066 = "16x2",
    ["dv-20400"] = "20x4",
    l4044 = "40x4",
    ["20t202da1j"] = "20x2",
    ["de-vm13111"] = "20x2",
    ["20t202da2ja"] = "20x2",
    ["20t202da5eb"] = "20x2",
    pt6314 = "16x2",
    ["noritake-cu"] = "20x2",
    ws0010 = "16x2",
  }
  for model, size in pairs(SIZES) do
    it("model=" .. model .. " gives a " .. size, function()
      local lcd = rig.open("sim_khz=190 model=" .. model)
      assert.same({ model, size }, { lcd.model, lcd.cols .. "x" .. lcd.rows })
      rig.shows("Łódź|ok", lcd:write("Łódź\nok").sim)
    end)
  end

  it("size overrides the model's", function()
    for _, size in ipairs({ "8x1", "16x1", "16x1-linear", "8x2", "40x2", "16x4", "20x4" }) do
      local lcd = rig.open("model=dv-20400 size=" .. size)
      assert.equal(size:match("%d+x%d"), lcd.cols .. "x" .. lcd.rows)
      local row = ("ab"):rep(lcd.cols / 2)
      assert.equal(row, lcd:line(lcd.rows, row).sim:text()[lcd.rows])
    end
  end)

  it("size tells the two kinds of 16x1 apart", function()
    assert.equal("        x", rig.glass(rig.open("size=16x1"):command(0xC0):data(120).sim))
    assert.equal("        x", rig.glass(rig.open("size=16x1-linear"):command(0x88):data(120).sim))
  end)

  it("row3_address says where row 3 starts", function()
    local lcd = rig.open("size=16x4 row3_address=0x14")
    rig.shows("||x", lcd:command(0x80 + 0x14):data(120).sim)
  end)

  it("rom says which codes the characters have", function()
    for rom, case in pairs({
      a00 = { "ｱ", 0xB1 },
      a02 = { "é", 0xE9 },
      ["vfd-japanese"] = { "ｱ", 0xB1 },
      ["st7066-0b"] = { "é", 0x82 },
      cyrillic = { "Б", 0xA0 },
    }) do
      assert.equal(case[2], rig.open("rom=" .. rom):write(case[1]).sim:cell(1, 1).code, rom)
    end
  end)

  it("keys and names ignore case", function()
    local lcd = assert(fp.open("SIM=TRUE Model=DV-20400 ROM=A02"))
    assert.equal("dv-20400", lcd.model)
    assert.equal(20, fp.open({ SIM = true, Size = "20X4" }).cols)
  end)

  it("brightness is the level to open with", function()
    assert.equal(100, rig.open("model=pt6314").sim:state().brightness)
    assert.equal(50, rig.open("model=pt6314 brightness=50").sim:state().brightness)
  end)

  it("exec_us and clear_us are the waits, and sim_khz the pace of the panel", function()
    local function violations(options)
      return #rig.open(options):write("some text"):command(1):write("more").sim:violations()
    end
    assert.equal(0, violations("sim_khz=190"))
    assert.equal(0, violations("exec_us=38"))
    assert.not_equal(0, violations("exec_us=38 sim_khz=190"))
    assert.not_equal(0, violations("clear_us=100"))
    assert.equal(0, violations("exec_us=100 clear_us=4100 sim_khz=150"))
  end)

  it("sim may be another display's, and keep then opens without clearing", function()
    local sim = rig.open():write("old"):close().sim
    rig.shows("old|new", fp.open({ sim = sim, keep = true }):move(2):write("new"):close().sim)
    rig.shows("", fp.open({ sim = sim }).sim)
  end)

  it("keep with read learns what was there", function()
    local sim = rig.open("read=true"):write("old"):close().sim
    local lcd = assert(fp.open({ sim = sim, keep = true, read = true }))
    sim:scramble("ddram")
    rig.shows("old", lcd:refresh().sim)
  end)

  it("sim=terminal prints a plain frame for each change when output is no terminal", function()
    local run = shell.lua('fp.open("size=4x1 sim=terminal"):write("a"):write(""):write("b")')
    assert.equal("+----+\n|a   |\n+----+\n+----+\n|ab  |\n+----+\n", rig.succeeded(run))
  end)

  it("trace writes a VCD file", function()
    local path = shell.path("trace.vcd")
    assert(fp.open({ sim = true, trace = path })):write("traced"):close()
    rig.contains("$enddefinitions", shell.read(path))
    rig.contains("|traced ", rig.succeeded(shell.frontpanel("replay", path)))
  end)
end)

describe("released: the config", function()
  local function run(variables, code)
    return shell.run(rig.with(variables, shell.lua_line(code)))
  end

  local function columns(variables, options)
    return tonumber(rig.succeeded(run(variables, ("print(fp.open(%q).cols)"):format(options))))
  end

  it("is $FRONTPANEL before the file in $FRONTPANEL_CONFIG, and wins over the call", function()
    local file = shell.file("sim = true\nsize = 40x2\n")
    assert.equal(40, columns({ FRONTPANEL_CONFIG = file }, "size=8x2"))
    assert.equal(20, columns({ FRONTPANEL_CONFIG = file, FRONTPANEL = "sim=true size=20x4" }, ""))
  end)

  it("is not used by a call that names wiring or sim", function()
    board("i2c=1")
    assert.equal(16, columns({ FRONTPANEL = "sim=true size=20x4" }, "sim=true"))
    assert.equal(16, columns({ FRONTPANEL = "sim=true size=20x4" }, "i2c=1"))
  end)

  it("gives way to the terminal simulator when it has no wiring, and says so", function()
    local result = shell.lua('fp.open({ size = "8x1" }):write("here")')
    assert.equal(0, result.status)
    rig.contains("|here    |", result.out)
    rig.contains("simulator", result.err)
  end)

  it("FRONTPANEL_SIM=1 puts any script in the terminal", function()
    local result = run({ FRONTPANEL_SIM = "1" }, ("fp.open(%q):write('here')"):format(rig.PINS))
    rig.contains("|here ", rig.succeeded(result))
  end)

  it("takes each spelling of a boolean", function()
    local code = "print((fp.open():write(('x'):rep(17)):text()[2]:sub(1, 1)))"
    for second_row, words in pairs({ ["x\n"] = "true yes on 1", [" \n"] = "false no off 0" }) do
      for word in words:gmatch("%S+") do
        local file = shell.file("sim = true\nwrap = " .. word)
        assert.equal(second_row, rig.succeeded(run({ FRONTPANEL_CONFIG = file }, code)), word)
      end
    end
  end)

  it("is refused with the file, the line and the cause, and is never executed", function()
    local mark = shell.path("mark")
    local file = shell.file(("sim = true\nwrap = $(touch %s)\n"):format(mark), "wrong.conf")
    local out = rig.succeeded(run({ FRONTPANEL_CONFIG = file }, "print(fp.open())"))
    assert.matches("^nil\t.*wrong%.conf:2.*wrap.*\t%d+\n$", out)
    assert.is_nil(shell.read(mark))
  end)
end)
