local board = require("spec.support.board")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local ATTRIBUTES = { "period", "duty_cycle", "polarity", "enable" }
-- It prints the channel's state when it has opened and while it beeps.
local PROGRAM = [[
  local ui = require("frontpanel.ui")
  local app = ui.app(assert(require("frontpanel").open(%q)))
  local function show()
    for _, name in ipairs({ "period", "duty_cycle", "polarity", "enable" }) do
      io.write(io.open(os.getenv("FP_PWM_CHIP") .. "/pwm1/" .. name):read(), " ")
    end
    io.write("| ")
  end
  show()
  app:beep(600)
  show()
  io.flush()
  os.exit(0)
]]

describe("a beeper on a PWM channel", function()
  local library = shell.path("pwm_chip.so")
  local chip
  setup(function()
    local compile = "cc -D_GNU_SOURCE -U_FORTIFY_SOURCE -shared -fPIC spec/input/pwm_chip.c -o "
    assert.equal("", shell.run(compile .. library).err)
  end)

  local function make_chip(channel, state, quirk)
    board(panel.PINS)
    chip = shell.folder() .. "/pwmchip0"
    shell.run(("mkdir -p %s/%s"):format(chip, channel))
    for name, text in pairs({ npwm = "2\n", export = "", quirk = quirk }) do
      shell.write(chip .. "/" .. name, text)
    end
    local words = state:gmatch("%S+")
    for _, name in ipairs(ATTRIBUTES) do
      shell.write(("%s/%s/%s"):format(chip, channel, name), words() .. "\n")
    end
  end

  local function run(options)
    local code = PROGRAM:format(("%s beeper=%s%s"):format(panel.PINS, chip, options))
    local preload = shell.quote((os.getenv("FP_PRELOAD"):gsub("%S+$", library .. " %0")))
    local format = "env FP_PWM_CHIP=%s LD_PRELOAD=%s %s -e %s"
    local result = shell.run(format:format(chip, preload, shell.LUA, shell.quote(code)))
    return result.err .. result.out .. (shell.read(chip .. "/pwm1/duty_cycle") or "")
  end

  local PLAIN = "500000 0 normal 1 | 500000 250000 normal 1 | 0\n"

  it("exports it, and waits for access", function()
    make_chip("unexported", "0 0 normal 0")
    assert.equal(PLAIN, run(":1"))
  end)

  for _, state in ipairs({
    "0 0 inversed 0",
    "0 900000 normal 0",
    "1000 500 normal 1",
    "500000 250000 normal 1",
    "20000000 19000000 inversed 1",
    "9000000000 8000000000 normal 0",
  }) do
    it("starts from " .. state, function()
      make_chip("pwm1", state, "busy")
      assert.equal(PLAIN, run(":1"))
    end)
  end

  it("takes a pitch, and may be active low", function()
    make_chip("pwm1", "0 0 normal 0")
    local expected = "250000 0 inversed 1 | 250000 125000 inversed 1 | 0\n"
    assert.equal(expected, run(":1 beeper_hz=4000Hz beeper_active_low"))
  end)

  it("rests at full duty where the chip has only the other polarity", function()
    make_chip("pwm1", "0 0 normal 0", "fixed")
    local expected = "500000 500000 normal 1 | 500000 250000 normal 1 | 500000\n"
    assert.equal(expected, run(":1 beeper_active_low"))
  end)

  it("says why a channel cannot be had", function()
    make_chip("pwm1", "0 0 normal 0")
    assert.matches("has no channel 2; name one from 0 to 1", run(":2"))
    assert.matches("a kernel driver has the channel", run(":0"))
  end)
end)
