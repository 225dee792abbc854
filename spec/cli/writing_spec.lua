-- The installed command, as a process, on the test board.
local board = require("spec.support.board")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local function ok(...)
  local run = shell.frontpanel(...)
  assert.same({ 0, "" }, { run.status, run.err })
  return run.out
end

describe("the frontpanel command", function()
  local bench
  local function wire(wiring)
    bench = board(wiring)
    native.setenv("FRONTPANEL", wiring)
  end
  before_each(function()
    wire(panel.PINS .. " size=20x4")
  end)

  it("has help and a version", function()
    assert.matches("^Usage: frontpanel", ok("--help"))
    assert.matches("^Usage: frontpanel", ok("line", "--help"))
    assert.equal("frontpanel " .. require("frontpanel").version .. "\n", ok("--version"))
  end)

  it("exits with 2 for misuse and 1 for failure, with one line on why", function()
    for _, case in ipairs({
      { 2, "a verb is missing" },
      { 2, "did you mean 'line'?", "lien" },
      { 2, "TEXT is missing", "line", "1" },
      { 2, "ROW must be a whole number from 1 to 4", "line", "5", "x" },
      { 2, "quote text that has spaces", "write", "two", "words" },
      { 2, "VALUE must be a number", "bar", "1", "nan" },
      { 2, "unknown option 'sise'", "clear", "sise=1" },
      { 2, "over 4096 bytes", "write", ("x"):rep(4097) },
      { 1, "no app is listening", "key", "ok" },
      { 1, "nothing answers", "clear", "i2c=1", "address=0x20" },
    }) do
      local run = shell.frontpanel(case[3], case[4], case[5])
      assert.equal(case[1], run.status, case[2])
      assert.matches(case[2], run.err:match("^frontpanel: ([^\n]*)\n$"), 1, true)
    end
    assert.equal(0, bench.field("writes"))
  end)

  for _, wiring in ipairs({ panel.PINS, panel.BUSES.m68 .. " read=true", "i2c=1" }) do
    it("builds one screen from separate calls, without a blink: " .. wiring, function()
      wire(wiring)
      ok("line", "1", "Łódź ♥", "right")
      local before, changes = bench.look()._panel:state(), {}
      for col = 1, 16 do
        changes[col] = bench.look():cell(1, col).changes
      end
      ok("line", "2", "€ż")
      ok("bar", "2", "0.5", "4")
      ok("line", "2", "żé€")
      panel.shows("          Łódź ♥|żé€", bench.look())
      for col = 1, 16 do
        assert.equal(changes[col], bench.look():cell(1, col).changes)
      end
      local after = bench.look()._panel:state()
      assert.same({ before.clears, before.blankings }, { after.clears, after.blankings })
    end)
  end

  it("writes under what is there, scrolls, and clears", function()
    ok("bar", "1", "43%")
    ok("write", "two\nthree")
    panel.shows("████████▋|two|three", bench.look())
    ok("write", ("x"):rep(21))
    panel.shows("two|three|" .. ("x"):rep(20) .. "|x", bench.look())
    ok("clear")
    ok("write", "--", "-")
    panel.shows("-", bench.look())
  end)

  it("follows standard input line by line, and lets other calls in", function()
    local pipe = assert(io.popen(shell.command_line("write"), "w"))
    pipe:write("one\r\ntw")
    pipe:flush()
    shell.await("the first line", function()
      return panel.text(bench.look()) == "one"
    end)
    ok("line", "2", "between")
    pipe:write("o")
    pipe:close()
    panel.shows("one|between|two", bench.look())
    assert.equal(0, shell.run("seq 20000 | " .. shell.command_line("write", "-")).status)
    panel.shows("19997|19998|19999|20000", bench.look())
  end)

  it("remembers the brightness", function()
    wire("model=de-vm13111 " .. panel.BUSES["three-wire"])
    ok("brightness", "50")
    ok("line", "1", "dim")
    assert.same({ 50, "50\n" }, { bench.look():state().brightness, ok("brightness") })
  end)

  it("remembers a colour, through a question and a dialog", function()
    wire("i2c=1 backpack=adafruit-plate address=0x20")
    ok("color", "red")
    ok("line", "1", "alarm")
    assert.equal(3, shell.frontpanel("wait-key", "0.05").status)
    assert.same({ "#ff0000", "#ff0000\n" }, { bench.look():state().color, ok("color") })
    assert.matches("COLOR must be .*, not 'rouge'", shell.frontpanel("color", "rouge").err)
    panel.shows("alarm", bench.look())
  end)

  it("takes the contrast from the config until it has been set", function()
    local function shown_with(configured)
      native.setenv("FRONTPANEL", "model=st7032 i2c=1 contrast=" .. configured)
      ok("line", "1", "hi")
      return bench.look():state().contrast
    end
    wire("model=st7032 i2c=1 address=0x3e")
    local low, high = shown_with(0), shown_with(100)
    assert.is_true(low < high)
    ok("contrast", "0")
    assert.same({ low, "0\n" }, { shown_with(100), ok("contrast") })
  end)

  it("prints only the answer when there is no display", function()
    native.setenv("FRONTPANEL", nil)
    assert.matches("|hi ", shell.frontpanel("line", "1", "hi").out)
    assert.equal("100\n", shell.frontpanel("brightness").out)
    assert.matches("^Find the line", shell.frontpanel("charset").out)
  end)

  it("leaves another program's screen alone when it is asked for the brightness", function()
    assert(require("frontpanel").open()):write("theirs"):close()
    assert.equal("100\n", ok("brightness"))
    panel.shows("theirs", bench.look())
  end)

  it("takes twenty calls at once in turns", function()
    local waits = {}
    for i = 1, 20 do
      waits[i] = shell.start(shell.command_line("line", i % 4 + 1, "row " .. i % 4 + 1 .. " ż"))
    end
    for _, wait in ipairs(waits) do
      assert.same({ status = 0, out = "", err = "" }, wait())
    end
    panel.shows("row 1 ż|row 2 ż|row 3 ż|row 4 ż", bench.look())
  end)

  it("keeps its file private, and takes a damaged one for a blank screen", function()
    local files = os.getenv("FRONTPANEL_RUN_DIR") .. "/screen-*"
    for _, damage in ipairs({
      "truncate -s 40",
      "sed -i s/secret/public/",
      "truncate -s 0",
      "truncate -s 9M",
    }) do
      ok("line", "1", "secret")
      assert.equal("600\n", shell.run("stat -c %a " .. files).out)
      shell.run(damage .. " " .. files)
      ok("line", "2", "fresh")
      panel.shows("|fresh", bench.look())
    end
  end)

  it("refuses a run folder that others can write", function()
    shell.run("mkdir -m 777 " .. os.getenv("FRONTPANEL_RUN_DIR"))
    assert.matches("only you can write", shell.frontpanel("clear").err)
  end)

  it("shows a hostile name as text, and does nothing else", function()
    local mark = shell.path("mark")
    ok("line", "1", "\"'$(id)`id`;\27[2J%s\27]0;x\7&")
    ok("line", "2", "--help")
    ok("line", "3", ("$(touch %s)"):format(mark))
    assert.matches("^\"'%$%(id%)`id`;%%s&|%-%-help|", panel.text(bench.look()))
    ok("write", "trace=" .. mark)
    assert.is_nil(shell.read(mark))
    assert.not_matches("\27", shell.frontpanel("line", "1", "a\27[2Jb", "sim=terminal").out)
    assert.not_matches("\27", shell.frontpanel("\27[2J").err)
  end)
end)

describe("a line that is too long", function()
  it("shows that its address is cut", function()
    local run = shell.frontpanel("line", "1", "IP 192.168.100.200")
    assert.matches("|IP 192.168.100.…|", run.out, 1, true)
  end)
end)
