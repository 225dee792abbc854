local BITS = require("frontpanel.sim").BITS
local hand = require("spec.support.hand")
local panel = require("spec.support.panel")

local E, RS, D4 = BITS.e, BITS.rs, BITS.d4

-- Steps are nanoseconds and levels in turn.
local function violations_of(given, steps)
  local sim, names = hand.panel(given), {}
  for i = 1, #steps, 2 do
    sim._panel:drive(steps[i], steps[i + 1])
  end
  for i, violation in ipairs(sim:violations()) do
    names[i] = violation.name
  end
  return table.concat(names, " ")
end

describe("the simulator's checks", function()
  local STB, SCK, WR, CLK = BITS.stb, BITS.sck, BITS.wr, BITS.clk
  local CASES = {
    { "", "a sound strobe", "", { 1e3, RS, 60, RS + E, 450, RS, 20, 0 } },
    { "short-pulse", "a short pulse", "", { 1e3, E, 449, 0 } },
    { "write-while-busy", "a write while busy", "", { 1e3, E, 1e3, 0, 5e4, E, 1e3, 0 } },
    { "address-setup", "a late RS", "", { 1e3, RS, 59, RS + E, 500, RS } },
    { "address-setup", "RS rising with E", "", { 1e3, RS + E, 500, RS } },
    { "address-hold", "RS leaving with E", "", { 1e3, RS, 1e3, RS + E, 500, 0 } },
    { "data-setup", "late data", "", { 1e3, E, 400, E + D4, 100, D4 } },
    { "data-hold", "data leaving with E", "", { 1e3, E + D4, 500, 0 } },
    { "short-cycle", "strobes too close", "model=ws0010", { 1e3, E, 300, 0, 100, E, 300, 0 } },
    {
      "short-pulse",
      "a short /WR",
      "model=pt6314 " .. panel.BUSES.i80,
      { 1e3, BITS.rd, 20, BITS.rd + WR },
    },
    {
      "framing",
      "a three-wire frame of one bit",
      "model=de-vm13111",
      { 1e3, SCK, 1e3, 0, 1e3, SCK, 1e3, SCK + STB },
    },
    { "short-pulse", "a short two-wire clock", "model=20t202da5eb", { 1e3, CLK, 50, 0 } },
  }
  for _, case in ipairs(CASES) do
    it(("give '%s' for %s"):format(case[1], case[2]), function()
      assert.equal(case[1], violations_of(case[3], case[4]))
    end)
  end

  it("count a rule's violations, and describe the first", function()
    local sim = hand.panel()
    for _, step in ipairs({ { 1e6, E }, { 100, 0 }, { 1e6, E }, { 200, 0 } }) do
      sim._panel:drive(step[1], step[2])
    end
    local found = sim:violations()[1]
    assert.same({ 2, "the strobe lasted 100 ns; it needs 450" }, { found.count, found.detail })
  end)

  it("scale the busy time with the oscillator", function()
    local steps = { 1e3, E, 1e3, 0, 4e4, E, 1e3, 0 }
    assert.equal("", violations_of("sim_khz=270", steps))
    assert.equal("write-while-busy", violations_of("sim_khz=190", steps))
  end)
end)

describe("the simulated controller, worked by hand", function()
  local function after(bytes)
    local sim = hand.panel(panel.BUSES["m68-8"])
    for word in ("38 0C " .. bytes):gmatch("%S+") do
      hand.strobe(sim, #word == 1 and word:byte() or tonumber(word, 16), #word == 1)
    end
    return panel.text(sim)
  end

  it("follows the data sheet's instructions", function()
    assert.equal("ab|c", after("a b C0 c"))
    assert.equal("|b", after("A7 a b"))
    assert.equal("c", after("a b 01 c"))
    assert.equal("cb", after("a b 18 02 c"))
    assert.equal("a b", after("a 14 b"))
    assert.equal(" ba", after("04 82 a b"))
    assert.equal("  ab", after("84 07 a b"))
    assert.equal("", after("a 08"))
    assert.equal("a", after("a C0 b 30"))
  end)
end)
