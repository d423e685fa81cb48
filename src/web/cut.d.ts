// Written from src/fields/table.rs by src/fields/reference.rs.

/** The fields of a cut, as a script may give them. */
export interface Cut {
  /** Diameter (mm). Cutting diameter: the largest for a ball, bull nose or round insert; at the tip for a face mill or a cone, where 0 is a sharp point. If absent: required. */
  diameter?: Quantity | null;
  /** Teeth. The number of flutes, teeth or inserts. If absent: required. */
  teeth?: Quantity | null;
  /** Helix (°). Helix angle of the flutes; negative for a left-hand helix, as on a down-cut router bit. Left empty, the flutes are straight, which gives the highest peak force. If absent: 0. */
  helix?: Quantity | null;
  /** Included angle (°). The whole angle of a chamfer mill or V bit, from edge to edge. If absent: from kappa. */
  includedAngle?: Quantity | null;
  /** Full diameter (mm). Where the cone of a chamfer mill or V bit ends. If absent: no limit. */
  fullDiameter?: Quantity | null;
  /** Flute length (mm). The length of the cutting edge along the spindle; the width of a saw. If absent: unknown. */
  fluteLength?: Quantity | null;
  /** Tool type. It chooses the fields that the form shows, and the kind of advice. It changes no chip or force. If absent: by its shape. */
  toolType?: 'flat' | 'ball' | 'bull' | 'chamfer' | 'face' | 'high-feed' | 'round' | 'saw' | (string & {}) | null;
  /** Tool name. What the shop calls the tool. If absent: none. */
  toolName?: string;
  /** Tool number. The number by which programs call it. If absent: none. */
  toolNumber?: Quantity | null;
  /** Spindle speed (rpm). How fast the tool turns. The cutting speed follows from it, or it from the cutting speed. If absent: from vc. */
  rpm?: Quantity | null;
  /** Cutting speed (m/min). Surface speed at the cutting diameter. If absent: from rpm. */
  vc?: Quantity | null;
  /** Feed per tooth (mm). The chip load: how far the tool's centre advances for each tooth. Give this or the table feed. If absent: from feed. */
  fz?: Quantity | null;
  /** Table feed (mm/min). Feed rate of the tool's centre. If absent: from fz. */
  feed?: Quantity | null;
  /** Depth of cut (mm). Axial depth of the tool's tip, along the spindle; in a ramp, the depth reached. It can be given as 2xD. If absent: required. */
  ap?: Quantity | null;
  /** Width of cut (mm). Radial depth, measured from the full diameter. It can be given as 10%, 0.1D or slot; with a cone, slot is a V groove. If absent: required. */
  ae?: Quantity | null;
  /** Stepover (mm). The distance from the last pass of the same tool at the same depth. It can be given as 10% or 0.1D. If absent: from ae. */
  stepover?: Quantity | null;
  /** Chamfer width (mm). The width that a cone takes off a square edge, measured on the top face. If absent: from ae. */
  chamfer?: Quantity | null;
  /** Ramp angle (°). The angle at which the tool's centre descends. On a circle it makes a helical entry. If absent: 0. */
  ramp?: Quantity | null;
  /** Hole diameter (mm). The diameter that a helical entry bores. If absent: from arc. */
  holeDiameter?: Quantity | null;
  /** Depth per turn (mm). How far a helical entry descends in one orbit. If absent: from ramp. */
  rampPitch?: Quantity | null;
  /** Direction. Climb (down), conventional (up), or a face cut across a strip of stock. If absent: down. */
  direction?: 'down' | 'up' | 'face' | (string & {}) | null;
  /** Stock offset (mm). For a face cut: how far the middle of the strip lies to the left of the tool's path. If absent: 0. */
  offset?: Quantity | null;
  /** Material. What is being cut. It gives the usual speeds and chips, and an estimate of the forces. If absent: no forces. */
  material?: string;
  /** Material name. A name for your own coefficients. If absent: none. */
  materialName?: string;
  /** Cuts like. The kind of material, by which speeds and chips are judged. A catalogue material has its own. If absent: none. */
  materialGroup?: 'aluminium' | 'cast-aluminium' | 'copper' | 'mild-steel' | 'steel' | 'tough-steel' | 'tool-steel' | 'tough-tool-steel' | 'hardened' | 'stainless' | 'ferritic-stainless' | 'ph-stainless' | 'grey-iron' | 'ductile-iron' | 'titanium' | 'superalloy' | 'plastic' | 'composite' | 'graphite' | 'wood' | (string & {}) | null;
  /** Tangential (N/mm²). Linear law, per mm of chip width: Ft = ktc·h + kte. If absent: 0. */
  ktc?: Quantity | null;
  /** Tangential edge (N/mm). The part of Ft that does not depend on the chip. If absent: 0. */
  kte?: Quantity | null;
  /** Radial (N/mm²). Linear law: Fr = krc·h + kre. If absent: 0. */
  krc?: Quantity | null;
  /** Radial edge (N/mm). The part of Fr that does not depend on the chip. If absent: 0. */
  kre?: Quantity | null;
  /** Axial (N/mm²). Linear law: Fa = kac·h + kae. If absent: 0. */
  kac?: Quantity | null;
  /** Axial edge (N/mm). The part of Fa that does not depend on the chip. If absent: 0. */
  kae?: Quantity | null;
  /** Kienzle tangential (N/mm²). Kienzle's law: Ft = kc11·h^(1−mc), with h in mm. If absent: catalogue. */
  kc11?: Quantity | null;
  /** Exponent. The exponent that goes with kc11. If absent: catalogue. */
  mc?: Quantity | null;
  /** Kienzle radial (N/mm²). Kienzle's law: Fr = kr11·h^(1−mr), with h in mm. If absent: catalogue. */
  kr11?: Quantity | null;
  /** Exponent. The exponent that goes with kr11. If absent: catalogue. */
  mr?: Quantity | null;
  /** Force factor. Every force is multiplied by this. Calibrate finds it from the spindle's power. If absent: 1. */
  forceFactor?: Quantity | null;
  /** Runout (TIR) (mm). Total indicator reading: the whole tool sits half of this off the spindle's axis. If absent: 0. */
  tir?: Quantity | null;
  /** TIR direction (°). Where the high side lies: the angle behind the tip of tooth 1. If absent: 0. */
  tirAngle?: Quantity | null;
  /** Runout of each tooth (mm). Each tooth's radius less the nominal radius, such as 0.01; 0; -0.01; 0. If absent: zeros. */
  runout?: PerTooth | null;
  /** Axial runout of each tooth (mm). How much deeper each tooth reaches, such as 0.02; 0; 0; 0. If absent: zeros. */
  axialRunout?: PerTooth | null;
  /** Pitch (°). The angle from each tooth back to the next, such as 85; 95; 85; 95. They sum to 360. If absent: even. */
  pitch?: PerTooth | null;
  /** Corner radius (mm). Half the diameter makes a ball nose. For round inserts, give the insert's radius. If absent: 0. */
  corner?: Quantity | null;
  /** Entering angle (°). 90 is a square shoulder, 45 a face mill, 10 to 20 a high-feed cutter. If absent: 90. */
  kappa?: Quantity | null;
  /** Radial rake (°). Positive where the tip leads the rake face. If absent: 0. */
  rake?: Quantity | null;
  /** Edge radius (mm). The hone on the edge, often 5 to 30 µm. It is used to warn of a tooth that only rubs. If absent: 0. */
  edgeRadius?: Quantity | null;
  /** End clearance (°). The angle between the end edge and the floor. It shapes the floor's feed marks only. If absent: 2. */
  dish?: Quantity | null;
  /** Path radius (mm). Radius of the path of the tool's centre. If absent: straight. */
  arc?: Quantity | null;
  /** Side. Inside is a pocket's corner; outside is a boss. If absent: inside. */
  arcSide?: 'inside' | 'outside' | (string & {}) | null;
  /** Chip model. The model that drives the forces and pictures. If absent: exact. */
  model?: 'exact' | 'circular' | 'bao-tansel' | 'kumanchik' | 'li-published' | 'li-corrected' | 'poka-m0' | 'poka-m1' | 'poka-circle' | 'poka-taylor1' | 'poka-taylor2' | 'poka-taylor3' | 'poka-taylor4' | 'poka-polynomial' | (string & {}) | null;
  /** Wanted chip (mm). The chip thickness that the tool's maker recommends. If absent: none. */
  targetChip?: Quantity | null;
  /** Measured as. Whether the wanted chip is the largest or the mean thickness. If absent: max. */
  targetKind?: 'max' | 'mean' | (string & {}) | null;
  /** Wanted scallop (mm). The highest ridge that may stay between two passes. If absent: none. */
  targetScallop?: Quantity | null;
  /** Top speed (rpm). The spindle's highest speed. If absent: no limit. */
  maxRpm?: Quantity | null;
  /** Lowest speed (rpm). The spindle's lowest usable speed, which matters on a router. If absent: no limit. */
  minRpm?: Quantity | null;
  /** Top feed (mm/min). The machine's highest cutting feed. If absent: no limit. */
  maxFeed?: Quantity | null;
  /** Spindle power (kW). The motor's rated power. If absent: no limit. */
  maxPower?: Quantity | null;
  /** Spindle torque (N·m). The motor's rated torque, at the spindle. If absent: no limit. */
  maxTorque?: Quantity | null;
  /** Base speed (rpm). Below this speed the power falls in proportion to the speed. If absent: none. */
  baseRpm?: Quantity | null;
  /** Efficiency (%). The share of the motor's power that reaches the tool. If absent: 80. */
  efficiency?: Quantity | null;
  /** Largest force (N). What a light frame or its drives take at the tool, before they bend or lose steps. If absent: no limit. */
  maxForce?: Quantity | null;
  /** Largest thrust (N). What it can push along the spindle, as in drilling. If absent: the largest force. */
  maxThrust?: Quantity | null;
  /** Control. It decides how a G-code program is read, and how a hole's cycle is written. If absent: guessed from the program. */
  control?: 'fanuc' | 'haas' | 'linuxcnc' | 'mach3' | 'grbl' | 'siemens' | (string & {}) | null;
  /** Machine name. What the shop calls the machine. If absent: none. */
  machineName?: string;
  /** Machine type. A milling cut on a lathe, or a turning cut on a mill or a router, is a caution at best. If absent: none. */
  machineKind?: 'mill' | 'router' | 'lathe' | (string & {}) | null;
  /** Stick-out (mm). From the holder's face to the tool's tip. It can be given as 3xD. Left empty, a standard tool's is assumed. If absent: assumed. */
  stickout?: Quantity | null;
  /** Tool body. It sets the usual speeds, and the tool's stiffness. Face mills and other large cutters of carbide count as having inserts. If absent: carbide. */
  toolMaterial?: 'carbide' | 'steel' | 'inserts' | (string & {}) | null;
  /** Shank diameter (mm). The diameter above the flutes; on a necked tool the neck's, and on a saw the arbor's. If absent: as the tool. */
  shankDiameter?: Quantity | null;
  /** Holder name. What the shop calls the holder. If absent: none. */
  holderName?: string;
  /** Holder diameters (mm). The diameter of each step of the holder, from its nose upwards, such as 42; 63. One diameter alone is an endless cylinder. If absent: not known. */
  holderDiameter?: PerTooth | null;
  /** Holder step lengths (mm). The length of each of those steps. Without a length, the last step has no end. If absent: endless. */
  holderStep?: PerTooth | null;
  /** Allowed deflection (mm). How far the tool's tip may bend; in turning, the work or the boring bar. Left empty, 1 % of the diameter is taken as good enough for roughing. If absent: assumed. */
  maxDeflection?: Quantity | null;
  /** Chatter in. The cut that the Chatter view shows. If absent: milling. */
  chatterOf?: 'milling' | 'turning' | (string & {}) | null;
  /** Frequencies along the feed (Hz). The natural frequency of each mode at the tool's tip, such as 922; 1480. They hold for one tool, holder and stick-out. If absent: no dynamics. */
  xFrequency?: PerTooth | null;
  /** Damping along the feed (%). Of each mode, in % of critical: 3 is a damping ratio of 0.03. If absent: no dynamics. */
  xDamping?: PerTooth | null;
  /** Stiffness along the feed (N/µm). The modal stiffness of each mode. If absent: no dynamics. */
  xStiffness?: PerTooth | null;
  /** Frequencies across the feed (Hz). The same across the feed; in turning, along the radius. If absent: as along. */
  yFrequency?: PerTooth | null;
  /** Damping across the feed (%). Of each mode, in % of critical. If absent: as along. */
  yDamping?: PerTooth | null;
  /** Stiffness across the feed (N/µm). The modal stiffness of each mode. If absent: as along. */
  yStiffness?: PerTooth | null;
  /** Doubt in frequency (%). How far the frequencies may be off while the spindle turns. It widens the band sideways. If absent: 4. */
  frequencyDoubt?: Quantity | null;
  /** Doubt in depth (%). How far stiffness, damping and the material may together move the limit: at 50 it may be 1.5 times higher or lower. If absent: 50. */
  depthDoubt?: Quantity | null;
  /** Tool of the modes. The link of the tool for which they were given. While the tool is another, the verdict is a caution at best. If absent: this one. */
  modesTool?: string;
  /** Kind of machine. Without modes, this gives a rough depth that is safe at any speed, from the tool, its stick-out and its holder. If absent: none. */
  spindleClass?: 'router' | 'light' | 'medium' | 'heavy' | (string & {}) | null;
  /** Tool holder. How the shank is gripped. If absent: collet. */
  toolHolder?: 'collet' | 'side-lock' | 'shrink' | 'chuck' | (string & {}) | null;
  /** Holder length (mm). From the spindle's nose to the holder's face. If absent: assumed. */
  holderLength?: Quantity | null;
  /** Cuts that were tried. One to a line: rpm, depth, stable or chatter, and then if known the chatter frequency and the width. As in: 5200, 1 mm, chatter, 775. A bare length is in the page's units as it is typed, and in mm in a link or a script. If absent: none. */
  testCuts?: string;
  /** Already learned. How many of them, from the first, the modes have been revised by. None counts twice. If absent: 0. */
  learnedCuts?: Quantity | null;
  /** Learned from. The lines that the modes have been revised by. The page puts them in place of the count when the list is edited. If absent: from learnedCuts. */
  learnedFrom?: string;
  /** Test cuts in other materials. One link to a line, each with a material and the cuts that this tool has tried in it. If absent: none. */
  otherTestCuts?: string;
  /** Lowest speed shown (rpm). Where the chart of lobes starts. If absent: automatic. */
  lobesFrom?: Quantity | null;
  /** Highest speed shown (rpm). Where it ends. If absent: automatic. */
  lobesTo?: Quantity | null;
  /** Greatest depth shown (mm). How deep it reaches. If absent: automatic. */
  lobesDepth?: Quantity | null;
  /** Nose radius (mm). The insert's corner radius. If absent: required. */
  noseRadius?: Quantity | null;
  /** Lead angle (°). 0 is a square shoulder, −5 a usual CNMG holder, 45 a chamfering edge. If absent: 0. */
  lead?: Quantity | null;
  /** Trail angle (°). The angle between the minor edge and the feed direction. If absent: 30. */
  trail?: Quantity | null;
  /** Rake (°). It corrects the catalogue's forces. If absent: 6. */
  insertRake?: Quantity | null;
  /** Edge material. It sets the usual speeds. If absent: carbide. */
  insertMaterial?: 'carbide' | 'steel' | (string & {}) | null;
  /** Blade width (mm). The width of the edge, in grooving and parting. If absent: required. */
  bladeWidth?: Quantity | null;
  /** Blade overhang (mm). How far the blade stands out of its holder. Left empty, it just reaches. If absent: assumed. */
  bladeOverhang?: Quantity | null;
  /** Tool name. What the shop calls the turning tool. If absent: none. */
  turnToolName?: string;
  /** Tool number. The number by which programs call it. If absent: none. */
  turnToolNumber?: Quantity | null;
  /** Operation. Turning, boring and facing take an insert, grooving and parting a blade, and threading a 60° insert. If absent: turning. */
  operation?: 'turning' | 'boring' | 'facing' | 'grooving' | 'parting' | 'threading' | (string & {}) | null;
  /** Work diameter (mm). The diameter of the surface before this cut. In threading, the thread gives it. If absent: required. */
  workDiameter?: Quantity | null;
  /** Cutting speed (m/min). Surface speed at the work diameter. In facing, grooving and parting it is held as the tool goes in (G96). If absent: from turnRpm. */
  turnVc?: Quantity | null;
  /** Spindle speed (rpm). Give this or the cutting speed; the other follows. If absent: from turnVc. */
  turnRpm?: Quantity | null;
  /** Feed per turn (mm). The advance in one revolution. A thread's is its pitch. If absent: required. */
  turnFeed?: Quantity | null;
  /** Depth of cut (mm). The depth of this pass, or of a groove. Parting and threading do not use it. If absent: required. */
  depth?: Quantity | null;
  /** Ends at diameter (mm). Where facing or parting ends: the bore of a tube, or 0 for the centre. If absent: 0. */
  innerDiameter?: Quantity | null;
  /** Speed limit (rpm). The most that the spindle may reach while it holds a surface speed, as set by G50 or LIMS. If absent: top speed. */
  rpmLimit?: Quantity | null;
  /** Other operations. The page keeps here, as a link, what was given for another operation of the lathe. It changes no result. If absent: none. */
  displaced?: string;
  /** Thread is. On a shaft, or in a bore. If absent: outside. */
  threadSide?: 'outside' | 'inside' | (string & {}) | null;
  /** Infeed. A threading tool goes in at 29.5°, so that one edge does the work, or straight in, so that both do. If absent: flank. */
  infeed?: 'flank' | 'radial' | (string & {}) | null;
  /** Passes. The passes in which a thread is cut, without spring passes. If absent: as usual. */
  passes?: Quantity | null;
  /** Unsupported length (mm). How far the work stands out of the chuck; in parting, up to the blade. Inside the work, the bar's length out of its holder. If absent: assumed. */
  turnOverhang?: Quantity | null;
  /** Support. What holds the work. A steady stands halfway between the chuck and the tailstock. If absent: chuck. */
  support?: 'chuck' | 'tailstock' | 'steady' | (string & {}) | null;
  /** Bar diameter (mm). Of the boring bar. If absent: assumed. */
  barDiameter?: Quantity | null;
  /** Bar material. A steel bar reaches about 4 diameters, a carbide bar 6 and a damped bar 10. If absent: steel. */
  barMaterial?: 'steel' | 'carbide' | 'damped' | (string & {}) | null;
  /** Thread. For a tap, or for threading in a lathe: M6, M8x1, 1/4-20 or #10-32. Add LH for a left-hand one. If absent: required. */
  thread?: string;
  /** Previous depth (mm). The tip's depth one revolution earlier, if it has moved since. If absent: same. */
  previousDepth?: Quantity | null;
  /** Feed variation (mm). How far the tip has moved along the feed since then, beyond the feed. If absent: 0. */
  feedVariation?: Quantity | null;
  /** Eccentricity (mm). How far the uncut surface is off the axis, as in a cored bore. If absent: 0. */
  eccentricity?: Quantity | null;
  /** Tool type. A cut that has this is a hole. If absent: none. */
  holeTool?: 'drill' | 'spot' | 'ream' | 'tap' | 'form-tap' | (string & {}) | null;
  /** Diameter (mm). The tool's diameter, also as #7, F or 17/64. A fraction is in inches. A tap's thread gives it. If absent: required. */
  holeSize?: Quantity | null;
  /** Point angle (°). The whole angle of a drill's point. If absent: 118. */
  pointAngle?: Quantity | null;
  /** Point. A split point has hardly any chisel edge, and needs less thrust. Most carbide and 135° drills have one. If absent: standard. */
  drillPoint?: 'standard' | 'split' | (string & {}) | null;
  /** Tool material. It sets the usual speeds. If absent: steel. */
  holeToolMaterial?: 'steel' | 'cobalt' | 'carbide' | (string & {}) | null;
  /** Hole depth (mm). How deep a drill's tip goes, or the length of full thread or of reamed size. For a through hole, the part's thickness. It can be given as 5xD. If absent: assumed. */
  holeDepth?: Quantity | null;
  /** Diameter at the top (mm). The diameter of the cone or the chamfer that a spot drill leaves. The depth follows from it. If absent: from holeDepth. */
  spotDiameter?: Quantity | null;
  /** End. In a through hole the tool goes on until its point or its lead is clear. If absent: blind. */
  holeEnd?: 'blind' | 'through' | (string & {}) | null;
  /** Pilot (mm). The diameter of the hole that is already there. Left empty, a tap or a reamer gets the right drill. If absent: none. */
  pilot?: Quantity | null;
  /** Spindle speed (rpm). How fast the tool, or in a lathe the work, turns. If absent: from holeVc. */
  holeRpm?: Quantity | null;
  /** Cutting speed (m/min). Surface speed at the tool's diameter. If absent: from holeRpm. */
  holeVc?: Quantity | null;
  /** Feed per turn (mm). The advance in one revolution. A tap's is its pitch. If absent: required. */
  holeFeed?: Quantity | null;
  /** Made on. It chooses among your machines, and how the cycle is written. Left empty, the machine's type decides. If absent: milling. */
  holeOn?: 'milling' | 'turning' | (string & {}) | null;
  /** Pecks. Left empty, the depth decides. If absent: none. */
  pecking?: 'plain' | 'break' | 'clear' | (string & {}) | null;
  /** Peck depth (mm). How far a drill goes in each peck. If absent: automatic. */
  peck?: Quantity | null;
  /** Pilot hole depth (mm). How deep that hole has its full diameter. If absent: deep enough. */
  pilotDepth?: Quantity | null;
  /** Wanted thread (%). The share of the thread's height for which a tap drill is chosen: about 75 % to cut, and 65 % to form. If absent: usual. */
  threadPercent?: Quantity | null;
  /** Drills to choose from. Left empty, they are inch sizes for an inch thread or while the units are inches, and otherwise metric. If absent: none. */
  drillSeries?: 'metric' | 'inch' | (string & {}) | null;
  /** Goal. What a suggestion aims at. Rough is wide, adaptive is deep and narrow, and finish is light. It changes no verdict. If absent: none. */
  goal?: 'rough' | 'adaptive' | 'finish' | (string & {}) | null;
  /** Compare with exact. The models to overlay. If absent: circular;bao-tansel;kumanchik. */
  models?: string;
  /** Tooth shown. The tooth to compare, counted from 1. If absent: thickest. */
  tooth?: Quantity | null;
  /** Recreate. A table or figure of one of the papers. If absent: none. */
  study?: 'kumanchik-table1' | 'kumanchik-fig2' | 'kumanchik-fig3' | 'kumanchik-fig4' | 'kumanchik-fig5' | 'li-fig6' | 'li-fig7' | 'li-fig8' | 'lefterov-paths' | 'lefterov-tables' | 'poka-rake' | (string & {}) | null;
  /** Plot. The result to plot. If absent: hMax. */
  sweepResult?: 'hMax' | 'hMean' | 'hMaxAngle' | 'entry' | 'exit' | 'error' | 'volume' | 'epsilon' | 'peakForce' | 'meanFx' | 'meanFy' | 'meanFz' | 'torqueMean' | 'powerMean' | 'removalRate' | (string & {}) | null;
  /** Against. The number to vary. If absent: none. */
  sweep?: string;
  /** From. The first value, in the units of the varied field. If absent: automatic. */
  sweepFrom?: Quantity | null;
  /** To. The last value, in the units of the varied field. If absent: automatic. */
  sweepTo?: Quantity | null;
  /** Steps. The number of steps between them. If absent: 40. */
  sweepSteps?: Quantity | null;
  /** Mean forces. Type or paste a table headed fz, Fx, Fy, Fz: the forces on the tool along the feed, to its left and up. Numbers are metric unless a heading says otherwise, as in Fx (lbf). Other fields, such as ae, can be columns too. If absent: none. */
  means?: string;
  /** Law to fit. The force law whose coefficients are wanted. If absent: linear. */
  fitLaw?: 'linear' | 'kienzle' | (string & {}) | null;
  /** Low-pass (Hz). Measured and predicted curves are both cut off here. Keep it below the dynamometer's ringing. If absent: automatic. */
  lowPass?: Quantity | null;
  /** Runout before the fit. While the form holds a runout that Calibrate has fitted: the link of the one that it was given, from which it goes on fitting. If absent: as it is. */
  runoutGiven?: string;
  /** Idle power (kW). What the warm spindle draws in air, at this cut's speed. A load meter's reading can be given as 5%. If absent: required. */
  idlePower?: Quantity | null;
  /** Power while cutting (kW). What it draws once this cut is steady, from the control or a wattmeter. It can be given as 850 W or 35%. If absent: none. */
  cutPower?: Quantity | null;
  /** Kept readings. The links of cuts with their two powers, one to a line. If absent: none. */
  powers?: string;
  /** Pinned cut. The link of a cut to overlay on this one. If absent: none. */
  pin?: string;
  /** Approach. How hard a suggested cut works the tool and the machine. If absent: normal. */
  approach?: 'cautious' | 'normal' | 'bold' | (string & {}) | null;
  /** Units. It changes only what is shown, and how the form reads bare numbers. If absent: metric. */
  units?: 'metric' | 'inch' | (string & {}) | null;
  /** View. The view that a link opens. If absent: milling. */
  view?: 'milling' | 'turning' | 'holes' | 'program' | 'shop' | 'chatter' | 'compare' | 'calibrate' | (string & {}) | null;
  /** Kept by Suggest. The speeds, feeds, depths and widths that the page's Suggest leaves alone, such as `rpm;ap`. `recommend` keeps every given field. If absent: none. */
  kept?: string;
  /** Set-up of milling. While the page shows another process: the link of the milling cut's material, goal, modes and test cuts, and of its machine unless that is the user's. If absent: the same material. */
  millingSetUp?: string;
  /** Set-up of turning. The same for the turning cut. If absent: the same material. */
  turningSetUp?: string;
  /** Set-up of holes. The same for a hole, with its tool and its cut, since a cut that has `holeTool` is a hole. If absent: none. */
  holesSetUp?: string;
  /** Place in Shop. What the Shop view shows: `tools`, `machines`, `jobs`, or one of them. If absent: tools. */
  place?: string;
  /** Shared job. A whole job, packed. The Shop view opens it. If absent: none. */
  job?: string;
  /** Row of a job. The row of a saved job from which this cut was opened. If absent: none. */
  jobRow?: string;
}

/** The fields of a cut as they are stored: metric numbers, and the ids of choices. */
export interface StoredCut extends Cut {
  diameter?: number;
  teeth?: number;
  helix?: number;
  includedAngle?: number;
  fullDiameter?: number;
  fluteLength?: number;
  toolType?: 'flat' | 'ball' | 'bull' | 'chamfer' | 'face' | 'high-feed' | 'round' | 'saw';
  toolName?: string;
  toolNumber?: number;
  rpm?: number;
  vc?: number;
  fz?: number;
  feed?: number;
  ap?: number;
  ae?: number;
  stepover?: number;
  chamfer?: number;
  ramp?: number;
  holeDiameter?: number;
  rampPitch?: number;
  direction?: 'down' | 'up' | 'face';
  offset?: number;
  material?: string;
  materialName?: string;
  materialGroup?: 'aluminium' | 'cast-aluminium' | 'copper' | 'mild-steel' | 'steel' | 'tough-steel' | 'tool-steel' | 'tough-tool-steel' | 'hardened' | 'stainless' | 'ferritic-stainless' | 'ph-stainless' | 'grey-iron' | 'ductile-iron' | 'titanium' | 'superalloy' | 'plastic' | 'composite' | 'graphite' | 'wood';
  ktc?: number;
  kte?: number;
  krc?: number;
  kre?: number;
  kac?: number;
  kae?: number;
  kc11?: number;
  mc?: number;
  kr11?: number;
  mr?: number;
  forceFactor?: number;
  tir?: number;
  tirAngle?: number;
  runout?: number[];
  axialRunout?: number[];
  pitch?: number[];
  corner?: number;
  kappa?: number;
  rake?: number;
  edgeRadius?: number;
  dish?: number;
  arc?: number;
  arcSide?: 'inside' | 'outside';
  model?: 'exact' | 'circular' | 'bao-tansel' | 'kumanchik' | 'li-published' | 'li-corrected' | 'poka-m0' | 'poka-m1' | 'poka-circle' | 'poka-taylor1' | 'poka-taylor2' | 'poka-taylor3' | 'poka-taylor4' | 'poka-polynomial';
  targetChip?: number;
  targetKind?: 'max' | 'mean';
  targetScallop?: number;
  maxRpm?: number;
  minRpm?: number;
  maxFeed?: number;
  maxPower?: number;
  maxTorque?: number;
  baseRpm?: number;
  efficiency?: number;
  maxForce?: number;
  maxThrust?: number;
  control?: 'fanuc' | 'haas' | 'linuxcnc' | 'mach3' | 'grbl' | 'siemens';
  machineName?: string;
  machineKind?: 'mill' | 'router' | 'lathe';
  stickout?: number;
  toolMaterial?: 'carbide' | 'steel' | 'inserts';
  shankDiameter?: number;
  holderName?: string;
  holderDiameter?: number[];
  holderStep?: number[];
  maxDeflection?: number;
  chatterOf?: 'milling' | 'turning';
  xFrequency?: number[];
  xDamping?: number[];
  xStiffness?: number[];
  yFrequency?: number[];
  yDamping?: number[];
  yStiffness?: number[];
  frequencyDoubt?: number;
  depthDoubt?: number;
  modesTool?: string;
  spindleClass?: 'router' | 'light' | 'medium' | 'heavy';
  toolHolder?: 'collet' | 'side-lock' | 'shrink' | 'chuck';
  holderLength?: number;
  testCuts?: string;
  learnedCuts?: number;
  learnedFrom?: string;
  otherTestCuts?: string;
  lobesFrom?: number;
  lobesTo?: number;
  lobesDepth?: number;
  noseRadius?: number;
  lead?: number;
  trail?: number;
  insertRake?: number;
  insertMaterial?: 'carbide' | 'steel';
  bladeWidth?: number;
  bladeOverhang?: number;
  turnToolName?: string;
  turnToolNumber?: number;
  operation?: 'turning' | 'boring' | 'facing' | 'grooving' | 'parting' | 'threading';
  workDiameter?: number;
  turnVc?: number;
  turnRpm?: number;
  turnFeed?: number;
  depth?: number;
  innerDiameter?: number;
  rpmLimit?: number;
  displaced?: string;
  threadSide?: 'outside' | 'inside';
  infeed?: 'flank' | 'radial';
  passes?: number;
  turnOverhang?: number;
  support?: 'chuck' | 'tailstock' | 'steady';
  barDiameter?: number;
  barMaterial?: 'steel' | 'carbide' | 'damped';
  thread?: string;
  previousDepth?: number;
  feedVariation?: number;
  eccentricity?: number;
  holeTool?: 'drill' | 'spot' | 'ream' | 'tap' | 'form-tap';
  holeSize?: number;
  pointAngle?: number;
  drillPoint?: 'standard' | 'split';
  holeToolMaterial?: 'steel' | 'cobalt' | 'carbide';
  holeDepth?: number;
  spotDiameter?: number;
  holeEnd?: 'blind' | 'through';
  pilot?: number;
  holeRpm?: number;
  holeVc?: number;
  holeFeed?: number;
  holeOn?: 'milling' | 'turning';
  pecking?: 'plain' | 'break' | 'clear';
  peck?: number;
  pilotDepth?: number;
  threadPercent?: number;
  drillSeries?: 'metric' | 'inch';
  goal?: 'rough' | 'adaptive' | 'finish';
  models?: string;
  tooth?: number;
  study?: 'kumanchik-table1' | 'kumanchik-fig2' | 'kumanchik-fig3' | 'kumanchik-fig4' | 'kumanchik-fig5' | 'li-fig6' | 'li-fig7' | 'li-fig8' | 'lefterov-paths' | 'lefterov-tables' | 'poka-rake';
  sweepResult?: 'hMax' | 'hMean' | 'hMaxAngle' | 'entry' | 'exit' | 'error' | 'volume' | 'epsilon' | 'peakForce' | 'meanFx' | 'meanFy' | 'meanFz' | 'torqueMean' | 'powerMean' | 'removalRate';
  sweep?: string;
  sweepFrom?: number;
  sweepTo?: number;
  sweepSteps?: number;
  means?: string;
  fitLaw?: 'linear' | 'kienzle';
  lowPass?: number;
  runoutGiven?: string;
  idlePower?: number;
  cutPower?: number;
  powers?: string;
  pin?: string;
  approach?: 'cautious' | 'normal' | 'bold';
  units?: 'metric' | 'inch';
  view?: 'milling' | 'turning' | 'holes' | 'program' | 'shop' | 'chatter' | 'compare' | 'calibrate';
  kept?: string;
  millingSetUp?: string;
  turningSetUp?: string;
  holesSetUp?: string;
  place?: string;
  job?: string;
  jobRow?: string;
}
