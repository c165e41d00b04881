// The detections that exist, so that a process can forget the others.
MATCH (d:CoterieDetection)
WHERE NOT d.deleting
RETURN d.uid AS uid
