-- docs/command.md: arguments, the writing verbs, and the verbs for a new display.
local board = require("spec.support.board")
local fp = require("frontpanel")
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

describe("released: the command", function()
  local bench, command
  local function wire(wiring)
    bench, command = board(wiring), rig.command_for(wiring)
  end
  local function in_run_folder(words)
    return shell.run('find "$FRONTPANEL_RUN_DIR" -type f ' .. words).out
  end
  before_each(function()
    wire(rig.PINS .. " size=20x4")
  end)

  it("has --help and --version", function()
    local help = command.tell("--help")
    for verb in
      ("line write bar clear brightness serve key notify doctor charset probe replay"):gmatch("%a+")
    do
      rig.contains(verb, help)
    end
    rig.contains(fp.version, command.tell("--version"))
  end)

  it("exits with 1 for a failure, and 2 for misuse", function()
    rig.failed(1, "0x20", command.run("clear", "i2c=1", "address=0x20"))
    rig.failed(1, "listen", command.run("key", "ok"))
    rig.failed(2, "lien", command.run("lien", "1", "x"))
    rig.failed(2, "TEXT", command.run("line", "1"))
    rig.failed(2, "ROW", command.run("line", "5", "x"))
    rig.failed(2, "VALUE", command.run("bar", "1", "much"))
    rig.failed(2, "sise", command.run("clear", "sise=20x4"))
  end)

  it("takes options before the verb or after its arguments, which win over the config", function()
    bench = board("i2c=1 size=20x4")
    rig.succeeded(shell.frontpanel("i2c=1", "line", "4", "one", "size=20x4"))
    rig.shows("|||one", bench.look())
    rig.command_for("i2c=1 size=16x2").tell("line", "4", "two", "size=20x4")
    rig.shows("|||two", bench.look())
  end)

  it("takes whatever stands in TEXT's place as text", function()
    command.tell("write", "--", "-")
    command.tell("write", "--", "--help")
    command.tell("line", "3", "size=8x1")
    command.tell("line", "4", "$(id) %s")
    rig.shows("-|--help|size=8x1|$(id) %s", bench.look())
  end)

  it("shows on the simulator when no display is configured", function()
    local run = shell.frontpanel("line", "1", "Hello, Łódź")
    assert.equal(0, run.status)
    rig.contains("|Hello, Łódź", run.out .. run.err)
  end)

  it("line builds one screen from separate calls, without a blink", function()
    assert.equal("", command.tell("line", "1", "ż", "left"))
    local changes = bench.look():cell(1, 1).changes
    command.tell("line", "2", "Łódź", "center")
    command.tell("line", "3", "♥", "right")
    rig.shows("ż|        Łódź|                   ♥", bench.look())
    assert.equal(changes, bench.look():cell(1, 1).changes)
  end)

  it("write adds lines and scrolls, and clear blanks the screen", function()
    command.tell("line", "1", "one")
    command.tell("write", "two\nthree")
    rig.shows("one|two|three", bench.look())
    command.tell("write", "four\nfive")
    rig.shows("two|three|four|five", bench.look())
    command.tell("clear")
    rig.shows("", bench.look())
  end)

  it("write follows standard input, line by line", function()
    local pipe = assert(io.popen(command.line("write"), "w"))
    pipe:write("one\n")
    pipe:flush()
    rig.await_glass("one", bench)
    pipe:write("two")
    pipe:close()
    rig.succeeded(shell.run("echo three | " .. command.line("write", "-")))
    rig.shows("one|two|three", bench.look())
  end)

  it("bar fills a row, out of 100 or MAX", function()
    command.tell("bar", "1", "43")
    command.tell("bar", "2", "0.5", "4")
    assert.equal(43, rig.bar_length(bench.look(), 1, 1, 20))
    assert.near(12.5, rig.bar_length(bench.look(), 2, 1, 20), 0.5)
  end)

  it("brightness sets the level, which lasts, or prints it", function()
    wire("model=de-vm13111 " .. rig.THREE_WIRE)
    assert.equal("100\n", command.tell("brightness"))
    command.tell("brightness", "50")
    command.tell("line", "1", "dim")
    assert.same({ 50, "50\n" }, { bench.look():state().brightness, command.tell("brightness") })
  end)

  it("lets calls at the same moment take turns", function()
    local waits = {}
    for row = 1, 4 do
      waits[row] = shell.start(command.line("line", row, "row " .. row))
    end
    for _, wait in ipairs(waits) do
      rig.succeeded(wait())
    end
    rig.shows("row 1|row 2|row 3|row 4", bench.look())
  end)

  it("repairs the screen with each call", function()
    command.tell("line", "1", "Łódź")
    bench.harm(function(sim)
      sim:scramble("ddram")
      sim:scramble("cgram")
    end)
    command.tell("line", "2", "again")
    rig.shows("Łódź|again", bench.look())
  end)

  it("remembers in $FRONTPANEL_RUN_DIR, privately, and takes a damaged file as blank", function()
    command.tell("line", "1", "secret")
    assert.equal("600\n", in_run_folder("-exec grep -q secret {} ';' -printf '%m\\n' -quit"))
    in_run_folder("-exec truncate -s 20 {} +")
    command.tell("line", "2", "fresh")
    rig.shows("|fresh", bench.look())
  end)

  -- Root's folder is the machine's own, which a spec must leave alone.
  local as_a_user = shell.run("id -u").out == "0\n" and "unshare --map-user=1000 " or ""
  local it_as_a_user = shell.run(as_a_user .. "true").status == 0 and it or pending
  it_as_a_user("remembers in $XDG_RUNTIME_DIR/frontpanel for a user other than root", function()
    local runtime = shell.folder()
    local line = command.line("line", "1", "mine", "socket=" .. shell.path("socket"))
    local in_runtime = rig.with({ XDG_RUNTIME_DIR = runtime }, line)
    rig.succeeded(shell.run(as_a_user .. "env -u FRONTPANEL_RUN_DIR " .. in_runtime))
    assert.equal(0, shell.run("grep -rq mine " .. runtime .. "/frontpanel").status)
  end)

  it("doctor lists chips, lines, holders, buses and options, and shows a pattern", function()
    local holder = assert(fp.open("clk=EXP1 sda=EXP2"))
    finally(function()
      holder:close()
    end)
    local out = command.tell("doctor", "exec_us=70")
    for _, word in ipairs({
      "pinctrl-test",
      "GPIO5",
      "frontpanel[",
      "i2c-1",
      "exec_us",
      "$FRONTPANEL",
    }) do
      rig.contains(word, out)
    end
    assert.matches("^[^|]+|[^|]+|[^|]+|[^|]+$", rig.glass(bench.look()))
  end)

  it("doctor names a stuck data line with read=true", function()
    wire(rig.PINS .. " rw=GPIO4 read=true")
    bench.harm(function(sim)
      sim:stick("d5", true)
    end)
    rig.failed(1, "d5", command.run("doctor"))
  end)

  for _, rom in ipairs({ "a00", "a02", "vfd-japanese", "st7066-0b", "cyrillic" }) do
    it("charset prints what the glass shows beside rom=" .. rom, function()
      bench = board(rig.PINS .. " rom=" .. rom)
      local out = rig.command_for(rig.PINS).tell("charset")
      local line = out:match("([^\n]*)rom=" .. rom:gsub("%-", "%%-"))
      local shown = rig.glass(bench.look()):gsub("�", "?")
      rig.contains(shown, line)
    end)
  end

  it("probe writes a number in each layout, and gives the options for the one typed", function()
    bench = board("model=20t202da5eb layout=1,0,rs,0,d7,d6,d5,d4 " .. rig.TWO_WIRE)
    local out = shell.path("out")
    local probe = shell.command_line("probe", "60", "model=20t202da5eb", "clk=GPIO11", "sda=GPIO10")
    local keyboard, tried = assert(io.popen(probe .. " >" .. out, "w")), 0
    repeat
      tried = tried + 1
      shell.await("layout " .. tried, function()
        return select(2, (shell.read(out) or ""):gsub("layout=", "")) >= tried
      end)
      local number = rig.glass(bench.look()):match("^[%a. ]*(%d+)$")
      keyboard:write(number or "", "\n")
      keyboard:flush()
    until number
    keyboard:close()
    assert(fp.open(shell.read(out):match("([^\n]*)\n$"))):write("pasted"):close()
    assert.equal("pasted", rig.glass(bench.look()))
  end)
end)
