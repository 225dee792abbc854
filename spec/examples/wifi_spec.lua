local testing = require("frontpanel.testing")

local SCAN = 'ESSID: "Attic"\n  Mode: Master\nESSID: "$(reboot) Café"\nESSID: unknown\n'

describe("the Wi-Fi example", function()
  local joined

  local function start(scan, join)
    joined = nil
    local function answer(argv, options)
      if argv[4] ~= "join" then
        return scan
      end
      joined = { argv[5], options.input }
      return join
    end
    return testing.start("examples/wifi.lua", { commands = { sh = answer } })
  end

  local function shown(panel)
    return table.concat(panel:rows(), "\n")
  end

  local function answer_questions(panel)
    assert.matches("Scanning", shown(panel:press("ok")))
    assert.matches(">Attic", shown(panel:wait(2)))
    assert.matches("Password", shown(panel:press("down ok")))
    assert.matches("Join $(reboot) Café?", shown(panel:turn(1):press("ok ok")), 1, true)
    return panel
  end

  it("scans, asks, and joins with the name as an argument and the password as input", function()
    local panel = answer_questions(start({ stdout = SCAN, seconds = 2 }, { seconds = 3 }))
    assert.matches("Joining", shown(panel:press("down ok")))
    assert.equal("On $(reboot) Café   ", panel:wait(3):rows()[2])
    assert.same({ "$(reboot) Café", "a" }, joined)
  end)

  it("joins nothing when the answer is No", function()
    local panel = answer_questions(start({ stdout = SCAN, seconds = 2 }))
    assert.matches("^Not joined", panel:press("ok"):rows()[2])
    assert.is_nil(joined)
  end)

  it("tells of a scan that hangs", function()
    assert.matches("Scanning failed", shown(start({ seconds = 60 }):press("ok"):wait(20)))
  end)

  it("tells of a password that is refused", function()
    local panel = answer_questions(start({ stdout = SCAN, seconds = 2 }, { status = 1 }))
    assert.matches("Joining failed", shown(panel:press("down ok"):wait(0.1)))
    assert.matches("^Not joined", panel:wait(5):rows()[2])
  end)
end)
