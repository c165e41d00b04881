// Gives up the head start on the detections that a process ran last, because it is stopping.
// $holder
MATCH (d:CoterieDetection)
WHERE d.holder = $holder AND d.lease IS NULL
SET d.holder = null
