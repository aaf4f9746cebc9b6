package extract

import (
	"math"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
)

func TestSpeedsByTags(t *testing.T) {
	for tags, want := range map[string][2]float64{
		"highway=primary":                                        {55, 55},
		"highway=primary;maxspeed=50":                            {40, 40},
		"highway=primary;maxspeed=30 mph":                        {38.6, 38.6},
		"highway=primary;maxspeed=FR:urban":                      {40, 40},
		"highway=primary;maxspeed=signals":                       {55, 55},
		"highway=primary;maxspeed=0":                             {55, 55},
		"highway=primary;maxspeed=50;maxspeed:backward=30":       {40, 24},
		"highway=primary;surface=gravel":                         {25, 25},
		"highway=residential;maxspeed=100":                       {30, 30},
		"highway=motorway;maxspeed=none":                         {110, 0},
		"highway=motorway;oneway=no":                             {95, 95},
		"highway=residential;oneway=yes":                         {22, 0},
		"highway=residential;oneway=-1":                          {0, 22},
		"highway=residential;oneway=yes;oneway:motor_vehicle=no": {22, 22},
		"highway=residential;oneway=reversible":                  {},
		"highway=primary;junction=roundabout":                    {25, 0},
		"highway=residential;motor_vehicle:forward=no":           {0, 22},
		"highway=residential;access=private":                     {},
		"highway=residential;access=destination":                 {22, 22},
		"highway=residential;access=no;goods=yes":                {22, 22},
		"highway=residential;access=yes;motor_vehicle=no":        {},
		"highway=residential;hgv=no":                             {22, 22},
		"highway=residential;maxheight=2.2":                      {},
		`highway=residential;maxheight=7'6"`:                     {},
		`highway=residential;maxheight=8'6";maxweight=3.5 t`:     {22, 22},
		"highway=residential;maxweight=2000 kg":                  {},
		"highway=residential;maxheight=default;maxwidth=2,2":     {22, 22},
		"highway=footway":                                        {},
		"highway=construction":                                   {},
		"highway=track;access=yes":                               {},
		"highway=pedestrian":                                     {},
		"highway=pedestrian;motor_vehicle=delivery":              {6, 6},
		"highway=service;area=yes":                               {},
	} {
		road, drivable := roadOf(pbftest.Tags(tags))
		if drivable != (want != [2]float64{}) || math.Abs(float64(road.speed[0])-want[0])+math.Abs(float64(road.speed[1])-want[1]) > 0.1 {
			t.Errorf("%s: got %v, want %v", tags, road.speed, want)
		}
	}
}

func TestBarriers(t *testing.T) {
	for tags, want := range map[string]bool{
		"highway=crossing": false, "barrier=bollard": true, "barrier=bollard;motor_vehicle=delivery": false,
		"barrier=gate": false, "barrier=gate;access=private": true, "barrier=toll_booth": false,
		"barrier=height_restrictor;maxheight=2": true, "barrier=height_restrictor;maxheight=3": false,
	} {
		if blocks(pbftest.Tags(tags)) != want {
			t.Errorf("%s: want blocked to be %v", tags, want)
		}
	}
}
