// Keeps what an evaluation calibrated. $graph, $detection, $calibration (JSON, or null)
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
SET d.calibration = $calibration
