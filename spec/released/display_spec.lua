-- docs/display.md: the module, the display's methods and its errors.
local board = require("spec.support.board")
local fp = require("frontpanel")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

describe("released: the module", function()
  it("opens a display from a table, a string, or nothing", function()
    assert.equal(20, fp.open({ sim = true, size = "20x4" }).cols)
    assert.equal(20, fp.open("sim=true size=20x4").cols)
    local program = shell.lua_line("print(fp.open().cols)")
    local run = shell.run(rig.with({ FRONTPANEL = "sim=true size=20x4" }, program))
    assert.equal("20\n", rig.succeeded(run))
  end)

  it("has a version", function()
    assert.is_string(fp.version)
  end)

  it("sleeps until its time is up, or a signal comes", function()
    local process = shell.daemon(shell.lua_line([[
      fp.sleep(0.01)
      local began = os.time()
      pcall(function()
        print("asleep")
        io.stdout:flush()
        fp.sleep(30)
      end)
      print(os.time() - began < 30 and "woken")
    ]]))
    finally(process.stop)
    shell.await("its sleep", function()
      return process.output() == "asleep\n"
    end)
    assert.equal("asleep\nwoken\n", process.stop("INT").out)
  end)
end)

describe("released: a display", function()
  local lcd
  before_each(function()
    lcd = rig.open()
  end)

  it("has its fields", function()
    assert.same({ 2, 16, "hd44780", 8 }, { lcd.rows, lcd.cols, lcd.model, lcd.dot_rows })
    assert.equal(7, rig.open("model=de-vm13111").dot_rows)
  end)

  it("writes strings and numbers at the cursor", function()
    rig.shows("a1 2.5|  b", lcd:write("a", 1, " ", 2.5):move(2, 3):write("b").sim)
    assert.same({ 2, 4 }, { lcd:position() })
    assert.same({ 2, 1 }, { lcd:move(2):position() })
  end)

  it("wraps in reading order, and drops what is past the last row", function()
    local big = rig.open("size=20x4")
    local rows = { ("a"):rep(20), ("b"):rep(20), ("c"):rep(20), ("d"):rep(20) }
    big:write(rows[1], rows[2], "\n", rows[3], rows[4])
    assert.same({ 4, 21 }, { big:position() })
    assert.same(rows, big:write("dropped").sim:text())
    assert.same(rows, big:text())
  end)

  it("clips with wrap=false, and shift shows the rest", function()
    local clipped = rig.open("wrap=false"):write("abcdefghijklmnopqrst")
    rig.shows("abcdefghijklmnop", clipped.sim)
    rig.shows("efghijklmnopqrst", clipped:shift(-4).sim)
  end)

  it("replaces a row, aligned, padded and clipped, and leaves the cursor", function()
    lcd:move(1, 3):line(1, "mid", "center"):line(2, "end", "right")
    rig.shows("      mid|             end", lcd.sim)
    lcd:line(1, "abcdefghijklmnopXYZ"):line(2, "start", "left")
    rig.shows("abcdefghijklmnop|start", lcd.sim)
    assert.same({ 1, 3 }, { lcd:position() })
  end)

  it("shifts, and takes that back with home and clear", function()
    rig.shows("   abc", lcd:write("abc"):shift(3).sim)
    rig.shows("Xbc", lcd:home():write("X").sim)
    rig.shows("new", lcd:shift(-1):entry({ direction = "left" }):clear():write("new").sim)
  end)

  it("shows the cursor, and shifts it", function()
    for _, look in ipairs({ "off", "line", "block", "both" }) do
      assert.equal(look, lcd:cursor(look).sim:state().cursor)
    end
    assert.is_true(lcd:shift_cursor(5).sim:cell(1, 6).cursor)
    assert.same({ 1, 4 }, { lcd:shift_cursor(-2):position() })
  end)

  it("writes leftwards, and scrolls as it writes", function()
    rig.shows("  cba", lcd:entry({ direction = "left" }):move(1, 5):write("abc").sim)
    lcd:clear():move(1, 16):entry({ direction = "right", autoscroll = true }):write("xyz")
    rig.shows("            xyz", lcd.sim)
  end)

  it("keeps its memory while it is not visible", function()
    rig.shows("", lcd:write("a"):visible(false):write("b").sim)
    rig.shows("ab", lcd:visible(true).sim)
  end)

  it("switches its lamp, and takes the nearest brightness that it has", function()
    assert.equal(0, lcd:backlight(false).sim:state().brightness)
    assert.equal(100, lcd:backlight(true).sim:state().brightness)
    local vfd = rig.open("model=de-vm13111")
    for asked, level in pairs({ [0] = 0, [1] = 25, [45] = 50, [75] = 75, [95] = 100 }) do
      assert.equal(level, vfd:brightness(asked):brightness())
      assert.equal(level, vfd.sim:state().brightness)
    end
    assert.equal(100, rig.open(rig.PINS):brightness(30):brightness())
  end)

  it("sends only what differs, and counts it", function()
    local before = lcd:line(1, "12:34:56"):stats()
    assert.equal(before.bytes, lcd:line(1, "12:34:56"):stats().bytes)
    local after = lcd:line(1, "12:34:57"):stats()
    assert.equal(before.bytes + 2, after.bytes)
    assert.is_true(after.writes > before.writes)
    assert.equal(before.repairs + 1, lcd:refresh():stats().repairs)
  end)

  it("restores everything with refresh, without a Clear", function()
    local vfd = rig.open("model=de-vm13111"):write("Łódź"):cursor("line"):shift(2):brightness(50)
    local clears = vfd.sim:state().clears
    vfd.sim:power_cycle()
    rig.shows("  Łódź", vfd:refresh().sim)
    local state = vfd.sim:state()
    assert.same({ "line", 50, clears }, { state.cursor, state.brightness, state.clears })
  end)

  it("resets a two-wire module", function()
    local vfd = rig.open("model=20t202da5eb"):write("again")
    vfd.sim:scramble("ddram")
    rig.shows("again", vfd:reset().sim)
  end)

  it("reads back with read=true", function()
    local readable = rig.open("read=true"):write("read me")
    assert.same({ false, 7 }, { readable:status() })
    assert.equal("a", readable:read(1, 3))
    assert.equal("ad m", readable:read(1, 3, 4))
    assert.is_true(readable:verify())
    readable.sim:scramble("ddram")
    assert.is_false(readable:verify())
    rig.shows("read me!", readable:write("!").sim)
  end)

  it("sends ROM codes, and single bytes", function()
    rig.shows("ｱ°", lcd:raw("\177\223").sim)
    rig.shows("ｱ°|A", lcd:command(0xC0):data(65).sim)
    rig.shows("still right|A", lcd:command(0x38):line(1, "still right").sim)
  end)

  it("returns itself from each method that gives no value", function()
    assert.equal(lcd, lcd:frame(function() end):refresh():home():close())
  end)
end)

describe("released: a frame", function()
  local lcd
  before_each(function()
    lcd = rig.open("read=true"):write("before")
  end)

  it("sends only the net change, at its end", function()
    local untouched = lcd.sim:cell(1, 1).writes
    lcd:frame(function(same)
      same:clear():write("before")
      same:frame(function()
        lcd:line(2, "inner", "right")
      end)
      rig.shows("before", lcd.sim)
    end)
    rig.shows("before|           inner", lcd.sim)
    assert.equal(untouched, lcd.sim:cell(1, 1).writes)
  end)

  it("sends nothing if its function raises or yields", function()
    rig.raises("mine", lcd.frame, lcd, function()
      lcd:clear()
      error("mine")
    end)
    local yielding = coroutine.create(function()
      lcd:frame(function()
        lcd:clear()
        coroutine.yield()
      end)
    end)
    coroutine.resume(yielding)
    rig.shows("before!", lcd:write("!").sim)
  end)

  it("refuses the calls that talk at once", function()
    local vfd = rig.open("model=20t202da5eb")
    rig.raises("frame", vfd.frame, vfd, vfd.reset)
    for _, call in ipairs({
      { "command", 1 },
      { "data", 1 },
      { "status" },
      { "read", 1, 1 },
      { "verify" },
    }) do
      rig.raises("frame", lcd.frame, lcd, function()
        lcd[call[1]](lcd, call[2], call[3])
      end)
    end
  end)
end)

describe("released: closing", function()
  local WAYS = {
    close = "kept = fp.open(WIRING):write('stays'):close()",
    collection = "fp.open(WIRING):write('stays') collectgarbage() collectgarbage()",
  }
  if _VERSION >= "Lua 5.4" then
    WAYS["<close>"] = "do local lcd <close> = fp.open(WIRING):write('stays') kept = lcd end"
  end
  for way, code in pairs(WAYS) do
    it("by " .. way .. " frees the lines, and the text stays", function()
      local bench = board(rig.PINS)
      local program = "local WIRING = %q %s assert(fp.open(WIRING .. ' keep=true'))"
      rig.succeeded(shell.lua(program:format(rig.PINS, code)))
      assert.equal("stays", rig.glass(bench.look()))
    end)
  end
end)

describe("released: errors", function()
  local ENOENT, EACCES, EBUSY = 2, 13, 16

  local function refused(options)
    local lcd, message, errno = fp.open(options)
    assert.is_nil(lcd)
    assert.is_string(message)
    return errno
  end

  it("of misuse raise, and name the argument", function()
    local lcd = rig.open():write("safe")
    rig.raises("row", lcd.line, lcd, 3, "x")
    rig.raises("col", lcd.move, lcd, 1, 0)
    rig.raises("byte", lcd.command, lcd, 256)
    rig.raises("read", lcd.verify, lcd)
    rig.raises("sise", fp.open, { sim = true, sise = "16x2" })
    rig.raises("size", fp.open, "sim=true size=large")
    rig.shows("safe", lcd.sim)
  end)

  it("of the system give nil, a message and an errno", function()
    local bench = board(rig.PINS)
    assert.equal(ENOENT, refused("i2c=7"))
    local holder = assert(fp.open(rig.PINS))
    assert.equal(EBUSY, refused(rig.PINS))
    holder:close()
    bench.field("denied", 1)
    assert.equal(EACCES, refused(rig.PINS))
  end)

  it("of the bus raise, and the next call repairs", function()
    local lcd = rig.open()
    lcd.sim:fail(3)
    assert.is_false((pcall(lcd.line, lcd, 1, "kept")))
    assert.equal("kept|next", rig.glass(lcd:line(2, "next").sim))
  end)
end)
