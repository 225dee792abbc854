-- The readers of captures, under seeded damage and at ten times the size.
local errors = require("frontpanel.support.errors")
local panel = require("spec.support.panel")
local replay = require("frontpanel.sim.replay")

local ROUNDS = tonumber(os.getenv("FP_ROUNDS")) or 1000
local TITLES = "Time [s],RS,E,D4,D5,D6,D7\n"
local BY_INDEX =
  { d4 = "data[0]", d5 = "data[1]", d6 = "data[2]", d7 = "data[3]", e = "data[4]", rs = "data[5]" }

describe("random damage", function()
  -- stylua: ignore
  local PIECES = {
    "\0", "\n", "\r", " ", ",", ";", "\t", '"', "%s", "\27[2J", "\255\254", "-", ".", "0", "1", "x", "[", "]", ":",
    "e999", "nan", ("9"):rep(30), "Time", "logic", "samples", "$upscope $end", "$end", "[Hex]",
  }

  local function damage(text, random)
    for _ = 1, random(4) do
      local at, from = random(#text + 1), random(#text + 1)
      local piece =
        random({ random(PIECES), string.char(random(256) - 1), text:sub(from, from + 20), "" })
      text = text:sub(1, at - 1) .. piece .. text:sub(at + random({ 0, 0, 1, 2, 8 }))
    end
    return text
  end

  for name, case in pairs({
    ["Logic 2's CSV"] = { TITLES .. "-0.1,0,0,0,0,0,0\n1.5e-3,0,1,1,1,0,0\n0.25,0,0,1,1,0,X\n" },
    ["CSV with dates"] = {
      TITLES .. "2024-02-29T10:00:00.1+00:00,0,1,0,0,0,0\n2024-02-29T10:00:01.2Z,0,0,1,1,0,0\n",
    },
    ["Logic 1's CSV"] = { "Time[s], Data[Hex]\n0.0, 0\n0.1, 13\n0.2, 3\n0.3, 3F\n", BY_INDEX },
    ["sigrok's CSV"] = {
      "; libsigrok\n; Channels (3/8): stb, sck, sio\n; Samplerate: 24 MHz\n"
        .. "nanoseconds,logic,logic,logic\n41,1,1,0\n82,0,1,0\n123,0,0,1\n",
    },
    ["a VCD with scopes"] = {
      "$scope module a $end $var wire 6 v data [5:0] $end $scope module b $end\n"
        .. "$var wire 6 w data [5:0] $end $upscope $end $upscope $end $enddefinitions $end\n"
        .. "#0 b0 v b0 w #900 b10011 v b10011 w #1900 b11 v b11 w\n",
      BY_INDEX,
    },
  }) do
    it("to " .. name .. " is read, or refused in words that are safe to print", function()
      local random, accepted = panel.random(#case[1]), 0
      for _ = 1, ROUNDS do
        local input = damage(case[1], random)
        local ok, crash, failure = pcall(errors.try, replay, input, case[2] or {})
        if not ok or failure and failure.message:find("%c") then
          error(("%q: %s"):format(input, ok and failure.message or tostring(crash)))
        end
        accepted = accepted + (failure and 0 or 1)
      end
      assert.is_true(accepted > 0 and accepted < ROUNDS)
    end)
  end
end)

describe("ten times the capture costs about ten times as much", function()
  -- In Lua's instructions and allocations, which unlike time are the same on every run.
  local function cost(text)
    local instructions = 0
    collectgarbage()
    collectgarbage("stop")
    local before = collectgarbage("count")
    debug.sethook(function()
      instructions = instructions + 100
    end, "", 100)
    local _, failure = errors.try(replay, text, {})
    debug.sethook()
    local bytes = (collectgarbage("count") - before) * 1024
    collectgarbage("restart")
    assert.is_nil(failure)
    return instructions + bytes / 16
  end

  local function numbered(n, format)
    local pieces = {}
    for i = 1, n do
      pieces[i] = format:format(i + 10000, i % 2)
    end
    return table.concat(pieces)
  end

  for name, make in pairs({
    ["rows of CSV"] = function(n)
      return TITLES .. numbered(n, "0.%d,1,%d,0,1,0,1\n")
    end,
    ["samples of CSV"] = function(n)
      return "; Samplerate: 1 MHz\nstb,sck,sio\n" .. ("1,1,0\n1,1,0\n1,0,0\n"):rep(n)
    end,
    ["columns of CSV"] = function(n)
      return "Time,stb,sck,sio" .. numbered(n, ",c%d") .. "\n0,1,1,1" .. (",0"):rep(n)
    end,
    ["candidates in scopes"] = function(n)
      return "$var wire 1 r rs $end $var wire 4 d data $end "
        .. numbered(n, "$scope module m $end $var wire 1 %d e $end ")
        .. "$enddefinitions $end #0 "
        .. numbered(n, "0%d ")
    end,
  }) do
    it("for " .. name, function()
      assert.is_true(cost(make(3000)) < 12 * cost(make(300)))
    end)
  end
end)
